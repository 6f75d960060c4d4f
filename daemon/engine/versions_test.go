package engine

import (
	"archive/zip"
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"bilex/models/answer"
	"bilex/storage"
	"bilex/storage/record"
	"bilex/watch/abstracts"
	"bilex/watch/input"
	"bilex/watch/resources"
)

// The texts are model-written.
const (
	thyroid = "In 25 women the thyroid gland was examined with ultrasound after birth. " +
		"Values were raised during the first week."
	thyroidGerman = "Bei 25 Frauen wurde die Schilddrüse nach der Geburt mit Ultraschall untersucht. " +
		"Die Werte waren in der ersten Woche erhöht."
	fracture = "Hip fractures of 90 elderly patients healed slowly without surgery, " +
		"although pain remained moderate throughout."
	dose = "The children took 500 mg of the drug each morning for three weeks, " +
		"and none of them had a rash or a fever."
	smokers = "Smokers coughed more often in winter than in summer, whatever their age or their weight was."
	nurses  = "Nurses on night shifts slept badly and drank more coffee than their colleagues on day shifts."
)

var lowerDose = strings.Replace(dose, "500", "50", 1)

func workOf(id string, lang record.Lang, text string) abstracts.Record {
	return abstracts.Record{Abstract: record.Abstract{ID: id, Text: map[record.Lang]string{lang: text}}}
}

func english(id, text string) abstracts.Record { return workOf(id, "en", text) }

func stampAt(modified time.Time, mode int) string {
	return fmt.Sprintf("1 %d %o", modified.UnixNano(), mode)
}

// read passes records through a source to its end.
func (x *Index) read(source *Source, list ...abstracts.Record) *Source {
	feed := x.NewFeed(context.Background())
	for _, r := range list {
		check(feed.Add(source, r))
	}
	feed.Finish(source)
	check(feed.Flush())
	return source
}

// drop reads a file that has just been written in a drop folder.
func (x *Index) drop(path string, list ...abstracts.Record) *Source {
	time.Sleep(time.Millisecond) // origins are timed to that
	return x.read(must(x.DroppedSource("drop", path, stampAt(time.Now(), 0o644))), list...)
}

func (x *Index) dropText(path, content string) *Source {
	var list []abstracts.Record
	check(abstracts.Read(strings.NewReader(content), input.Options{Name: path}, func(r abstracts.Record) error {
		list = append(list, r)
		return nil
	}))
	return x.drop(path, list...)
}

// chmod reads a dropped file again, whose permissions alone have changed.
func (x *Index) chmod(path string, list ...abstracts.Record) *Source {
	stamp := must(x.store.FileMark(path)).Stamp + "0"
	return x.read(must(x.DroppedSource("drop", path, stamp)), list...)
}

func (x *Index) ingest(path string, list ...abstracts.Record) *Source {
	return x.read(&Source{Collection: "default", Rejection: record.Rejection{File: path}}, list...)
}

// inForce returns each work as its id and its texts.
func (x *Index) inForce() (works []string) {
	check(x.store.Records(func(r *storage.Record) error {
		work := r.ID
		for _, lang := range r.Languages() {
			work += " " + r.Text[lang]
		}
		works = append(works, work)
		return nil
	}))
	return works
}

func (x *Index) expect(t *testing.T, want ...string) {
	t.Helper()
	if got := x.inForce(); !slices.Equal(got, want) {
		t.Fatalf("in force is\n%s\nbut should be\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

// rescued closes a store, and opens what a rescue makes of it.
func (x *Index) rescued() *Index {
	check(x.Close())
	must(storage.Rescue(context.Background(), x.dir, x.dir+"r"))
	return openAt(x.dir + "r")
}

func TestReadingAnOldFileAgainUndoesNoCorrection(t *testing.T) {
	x := openAt(filepath.Join(t.TempDir(), "store"))
	defer func() { check(x.Close()) }()
	x.drop("old", english("1", dose))
	x.ingest("new", english("1", lowerDose))
	x.chmod("old", english("1", dose))
	x.drop("old", english("1", dose[:40])) // it is being copied over itself
	x.drop("old", english("1", dose))
	x.drop("sub/old", english("1", dose))
	x.ingest("copy", english("1", dose))
	x = x.rescued()
	again := x.read(must(x.DroppedSource("drop", "old", must(x.store.FileMark("old")).Stamp)), english("1", dose))
	x.expect(t, "1 "+lowerDose)
	versions := must(x.History("1")).Versions
	if len(versions) != 2 || versions[0].InForce || !versions[1].InForce || len(versions[0].Origins) != 3 ||
		again.Unchanged != 1 {
		t.Errorf("the versions are %+v, and the tally %+v", versions, again.Tally)
	}
}

func TestAFileCanUndoItsOwnCorrection(t *testing.T) {
	x := newIndex(t)
	x.drop("a", english("1", dose))
	x.drop("a", english("1", dose), english("1", lowerDose))
	x.drop("a", english("1", dose), english("1", lowerDose))
	x.expect(t, "1 "+lowerDose)
	if tally := x.drop("a", english("1", dose)).Tally; tally != (record.Tally{Revised: 1}) {
		t.Errorf("the tally is %+v", tally)
	}
	x.expect(t, "1 "+dose)
}

func TestNextWeeksExportKeepsLastWeeksWorks(t *testing.T) {
	x := newIndex(t)
	x.drop("export", english("1", thyroid), english("2", fracture))
	tally := x.drop("export", english("1", smokers), english("2", nurses), english("3", fracture)).Tally
	x.expect(t, "1 "+thyroid, "1#2 "+smokers, "2 "+fracture, "2#2 "+nurses)
	if tally != (record.Tally{Added: 2, Unchanged: 1}) || must(x.Abstract("3")).ID != "2" {
		t.Errorf("the tally is %+v", tally)
	}
}

func TestARemovalBarsTheWorkAndNotItsID(t *testing.T) {
	x := newIndex(t)
	x.drop("a", english("1", dose))
	must(x.Remove([]string{"1"}))
	x.drop("b", english("1", thyroid))
	barred := x.drop("c", english("1", dose), english("1", lowerDose), english("9", dose))
	x.expect(t, "1 "+thyroid)
	x.ingest("d", english("1", lowerDose))
	x.chmod("a", english("1", dose))
	x.expect(t, "1 "+thyroid, "1#2 "+lowerDose)
	must(x.Remove([]string{"1"}))
	if again := must(x.Remove([]string{"1"})); len(again) != 1 || barred.Warned != 3 {
		t.Errorf("removing it again leaves %q unknown, and the warnings were %v", again, barred.Warnings)
	}
	x.expect(t, "1#2 "+lowerDose)
}

func TestADateDoesNotMakeAnotherWorkARevision(t *testing.T) {
	x, list := newIndex(t), []abstracts.Record{english("1", thyroid), english("1", fracture), english("1", dose)}
	list[1].Revised, list[2].Revised = "2020-01-01", "2021-01-01"
	for i, r := range list {
		x.drop(fmt.Sprint(i), r)
	}
	x.expect(t, "1 "+thyroid, "1#2 "+fracture, "1#3 "+dose)
}

func TestOnlyTranslationsAreJoinedUnderAnID(t *testing.T) {
	x := newIndex(t)
	x.drop("de.jsonl", workOf("1", "de", thyroidGerman), workOf("2", "de", thyroidGerman))
	x.drop("en.jsonl", english("1", fracture), english("2", thyroid))
	x.dropText("jan/3.de.txt", thyroidGerman)
	x.dropText("feb/3.en.txt", fracture)
	const free = "Thyroid values after childbirth were raised for one week in 27 women." // the names must vouch for it
	x.dropText("de/4.txt", thyroidGerman)
	x.dropText("en/4.txt", free)
	x.expect(t, "1 "+thyroidGerman, "1#2 "+fracture, "2 "+thyroidGerman+" "+thyroid, "3 "+thyroidGerman, "3#2 "+fracture,
		"4 "+thyroidGerman+" "+free)
}

func TestATableThatIsCopiedSlowlyOrCorrectedHasEachRowOnce(t *testing.T) {
	for _, ids := range [][]string{{"", "", ""}, {"id\t", "1\t", "2\t"}} {
		x := newIndex(t)
		table := fmt.Sprintf("%sde\ten\n%s%s\t%s\n%sDie Kinder nahmen 500 mg.\t%s\n",
			ids[0], ids[1], thyroidGerman, thyroid, ids[2], dose)
		for _, rest := range []string{thyroid[2:], thyroid[50:], dose[9:], dose[80:]} {
			x.dropText("a.tsv", table[:strings.Index(table, rest)])
		}
		x.dropText("a.tsv", table)
		table = strings.ReplaceAll(table, "500", "50")
		corrected := x.dropText("a.tsv", table).Tally
		x.dropText("copy.tsv", strings.ReplaceAll(table, "50", "500"))
		clean := newIndex(t)
		clean.dropText("a.tsv", table)
		x.expect(t, clean.inForce()...)
		faults := must(x.Verify(t.Context())).Faults
		if corrected != (record.Tally{Revised: 1, Unchanged: 1}) || faults != nil {
			t.Errorf("the correction gave %+v, and the faults are %q", corrected, faults)
		}
	}
}

func TestRowsThatStandTogetherInAFileStayApart(t *testing.T) {
	x := newIndex(t)
	x.drop("a", english("hash:1", dose))
	x.drop("a", english("hash:1", dose), english("hash:2", lowerDose))
	x.drop("a", english("hash:2", lowerDose), english("hash:3", nurses))
	x.expect(t, "hash:1 "+dose, "hash:2 "+lowerDose, "hash:3 "+nurses)
}

func TestARemovedFileStaysOutWhereverItLies(t *testing.T) {
	x, wrong := newIndex(t), []abstracts.Record{english("1", lowerDose), english("2", nurses)}
	x.drop("right", english("1", dose))
	x.drop("wrong", wrong...)
	must(x.RemoveSelected(t.Context(), Selection{File: "wrong"}, false))
	x.drop("sub/moved", wrong...)
	x.expect(t, "1 "+dose)
}

func TestAPMIDOrADOINamesAWork(t *testing.T) {
	x, both := newIndex(t), english("pmid:1", thyroid)
	both.OtherIDs = []string{"doi:10.1/a"}
	x.drop("a", english("pmid:1", fracture))
	x.drop("b", workOf("doi:10.1/a", "de", thyroidGerman))
	x.drop("c", both)
	x.expect(t, "pmid:1 "+thyroidGerman+" "+thyroid)
	erratum := english("pmid:2", thyroid)
	erratum.OtherIDs = both.OtherIDs
	if found := must(x.Abstract("DOI:10.1/A")); found == nil || x.drop("d", erratum).Added != 1 {
		t.Errorf("its DOI finds %v, or another PMID is not another work", found)
	}
	must(x.Remove([]string{"pmid:1", "pmid:2"}))
	x.drop("e", english("pmid:1", nurses), workOf("doi:10.1/a", "de", thyroidGerman+" Sie sanken."))
	x.expect(t)
}

func TestWorksThatShareAnIDAreKeptApart(t *testing.T) {
	revised := strings.NewReplacer("25", "26", "birth", "delivery", "first", "second").Replace(thyroid)
	newer, chapter := english("1", fracture), english("doi:1", fracture)
	newer.Version, chapter.Title = 2, map[record.Lang]string{"en": "Broken hips"}
	otherChapter := workOf("doi:1", "de", "Brüche der Hüfte heilten bei 90 von 120 Kranken langsam.")
	for name, c := range map[string]struct {
		second abstracts.Record
		want   int
	}{
		"another work":                  {english("1", fracture), 2},
		"a revision":                    {english("1", revised), 1},
		"a higher version":              {newer, 1},
		"a translation with its DOI":    {workOf("doi:1", "de", thyroidGerman), 1},
		"a new text with its DOI":       {english("doi:1", fracture), 1},
		"a chapter with its DOI":        {chapter, 2},
		"a German chapter with its DOI": {otherChapter, 2},
	} {
		x, first := newIndex(t), english(c.second.ID, thyroid)
		first.Title = map[record.Lang]string{"en": "The thyroid after birth"}
		x.ingest("a", first)
		x.ingest("b", c.second)
		x.ingest("b", c.second)
		if got := x.inForce(); len(got) != c.want {
			t.Errorf("%s: the store has %q", name, got)
		}
	}
}

func TestManyWorksUnderOneIDAreEachFoundAgain(t *testing.T) {
	x, list := newIndex(t), sampleRecords()
	for i := range list {
		list[i].ID = "1"
	}
	added, again := x.drop("a", list...).Tally, x.drop("b", list...).Tally
	for _, r := range list {
		r.Text["en"] += " It was corrected."
	}
	revised := x.drop("c", list...).Tally
	if added.Added != len(list) || again.Unchanged != len(list) || revised.Revised != len(list) {
		t.Errorf("got %+v, %+v and %+v", added, again, revised)
	}
}

func TestAWorkHasALimitOfVersions(t *testing.T) {
	x, list := newIndex(t), []abstracts.Record(nil)
	for n := range 1001 {
		list = append(list, english("pmid:1", fmt.Sprint("Number ", n)))
	}
	if s := x.ingest("a", list...); s.Count != 1 || !strings.Contains(s.Problems[0].Cause, "1000 versions") {
		t.Errorf("the problems are %v", s.Problems)
	}
}

// filesWith returns the files of a store that hold a word as it is, in any letter case.
func filesWith(dir, word string) (names []string) {
	for _, entry := range must(os.ReadDir(dir)) {
		content, _ := os.ReadFile(filepath.Join(dir, entry.Name())) // Pebble may have deleted it meanwhile
		if bytes.Contains(bytes.ToLower(content), []byte(word)) {
			names = append(names, entry.Name())
		}
	}
	return names
}

func TestARemovalTakesEveryVersionAndItsWordsOffTheDisk(t *testing.T) {
	x := openAt(t.TempDir())
	defer func() { check(x.Close()) }()
	named := func(id, name string) abstracts.Record {
		return abstractRecord(id, "Das "+name+" senkte bei allen Kindern das Fieber.", "The "+name+" lowered the fever.")
	}
	x.drop("a", append(sampleRecords()[:8], named("1", "Zorvin"), named("2", "Aspirin"))...)
	x.estimate()
	x.drop("b", named("1", "Queltamid"))
	x.drop("c", named("2", "Plimose"))
	x.estimate()
	words := []string{"zorvin", "queltamid", "plimose"}
	for _, word := range words {
		if filesWith(x.dir, word) == nil {
			t.Fatalf("the test cannot see %s in the files", word)
		}
	}
	must(x.Remove([]string{"1"}))
	must(x.RemoveSelected(t.Context(), Selection{File: "c"}, false))
	x.estimate()
	check(x.Close())
	x = openAt(x.dir)
	for _, word := range words {
		if files := filesWith(x.dir, word); files != nil {
			t.Errorf("%s is still in %q", word, files)
		}
	}
	must(x.Remove([]string{"2"}))
	x.estimate()
	x.ingest("d", named("2", "Aspirin"), named("3", "Zorvin")) // erased in this run, and in the one before
	for range 2 {
		if faults := must(x.Verify(t.Context())).Faults; faults != nil || x.best(german, "Leber") != "liver" {
			t.Errorf("the faults are %q, and Leber is %q", faults, x.best(german, "Leber"))
		}
		check(x.Close())
		x = openAt(x.dir)
	}
}

// Release 1.1.0 made the store. It read a.jsonl and b.jsonl from a drop folder, took a correction of 2, and then
// removed 3 and the file b.jsonl.
func TestSharedIDsCorrectionsAndRemovalsOutlastTheMigration(t *testing.T) {
	dir, archive := t.TempDir(), must(zip.OpenReader("testdata/shared-ids-1.1.0.zip"))
	check(os.CopyFS(dir, archive))
	check(archive.Close())
	x := openAt(dir)
	defer func() { check(x.Close()) }()
	x.chmod("/tmp/bx/drop/a.jsonl",
		english("1", thyroid), english("1", fracture), english("2", dose), english("3", smokers))
	x.drop("/tmp/bx/drop/sub/b.jsonl", english("4", nurses))
	x.drop("c.jsonl", english("1", fracture+" It was corrected."))
	x.expect(t, "1 "+thyroid, "1#2 "+fracture+" It was corrected.", "2 "+lowerDose)
	format, faults := must(x.store.Format()), must(x.Verify(t.Context())).Faults
	if format != storage.Format || faults != nil {
		t.Errorf("the format is %d, and the faults are %q", format, faults)
	}
}

func TestAnArchiveKeepsVersionsRemovalsAndTimes(t *testing.T) {
	x := newIndex(t)
	x.drop("a", english("1", dose), english("1", thyroid), english("2", nurses))
	between := time.Now()
	x.drop("b", english("1", lowerDose), english("3", smokers))
	must(x.Remove([]string{"2"}))
	check(x.PutNote("reports", between.Unix()))
	var written bytes.Buffer
	check(x.WriteArchive(t.Context(), &written))
	dir := t.TempDir()
	check(Load(t.Context(), must(zip.NewReader(bytes.NewReader(written.Bytes()), int64(written.Len()))), dir))
	loaded := openAt(dir)
	defer func() { check(loaded.Close()) }()
	loaded.drop("c", english("1", dose), english("1", thyroid), english("2", nurses))
	loaded.expect(t, x.inForce()...)
	var noted int64
	check(loaded.Note("reports", &noted))
	brief := must(loaded.Reviews.Brief(t.Context(), answer.Report{Pair: german.Pair, Since: between, Made: time.Now()}))
	if brief.Abstracts != 2 || !brief.DatedFrom.IsZero() || noted != between.Unix() {
		t.Errorf("the brief is %+v, and the note %d", brief, noted)
	}
}

func TestAResourceIsReplacedOnlyByANewEditionOfIt(t *testing.T) {
	x := newIndex(t)
	try := func(kind record.ResourceKind, content string) error {
		_, err := x.Resources.Import("terms.tsv", kind, must(resources.Read(strings.NewReader(content), input.Options{}, kind)))
		return err
	}
	check(try(record.Thesaurus, "id\tde\ten\n1\tLeber\tLiver\n"))
	otherKind := try(record.Dictionary, "de\ten\nMilz\tspleen\n")
	otherLanguage := try(record.Thesaurus, "id\tfr\ten\n1\tfoie\tLiver\n")
	for _, err := range []error{otherKind, otherLanguage} {
		if err == nil || !strings.Contains(err.Error(), "--name") {
			t.Errorf("got %v", err)
		}
	}
	check(try(record.Thesaurus, "id\tde\ten\tfr\n1\tLeber\tLiver\tfoie\n"))
}

func TestAWorkKeepsTheLanguagesThatOtherFilesBrought(t *testing.T) {
	texts := map[record.Lang]string{"en": "The liver is large.", "de": "Die Leber ist groß.",
		"nl": "De lever is groot.", "es": "O fígado é grande.", "pt": "O fígado é grande."}
	x := newIndex(t)
	for _, step := range []struct {
		id, file    string
		gives, want []record.Lang
	}{
		{"1", "a", []record.Lang{"de", "en"}, []record.Lang{"de", "en"}},
		{"1", "b", []record.Lang{"en", "nl"}, []record.Lang{"de", "en", "nl"}},
		{"1", "a", []record.Lang{"de", "en"}, []record.Lang{"de", "en", "nl"}},
		{"2", "a", []record.Lang{"de", "en", "es"}, []record.Lang{"de", "en", "es"}},
		{"2", "a", []record.Lang{"en", "es"}, []record.Lang{"en", "es"}},
		{"2", "a", []record.Lang{"en", "pt"}, []record.Lang{"en", "pt"}}, // the same text under its right label
	} {
		r := abstracts.Record{Abstract: record.Abstract{ID: step.id, Text: map[record.Lang]string{}}}
		for _, lang := range step.gives {
			r.Text[lang] = texts[lang]
		}
		x.put(Source{Rejection: record.Rejection{File: step.file}}, r)
		if got := must(x.store.Record(step.id)).Languages(); !slices.Equal(got, step.want) {
			t.Errorf("after %v it has %v", step, got)
		}
	}
}
