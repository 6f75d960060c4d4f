package engine

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"bilex/index/text"
	"bilex/models/answer"
	"bilex/storage"
	"bilex/storage/record"
	"bilex/watch/abstracts"
)

// The abstracts are model-written.
var unspacedAbstracts = map[record.Lang][][2]string{
	"ja": {
		{"糖尿病の患者にインスリンを投与した。", "Patients with diabetes received insulin."},
		{"インスリンは血糖を下げる。", "Insulin lowers blood glucose."},
		{"糖尿病は腎臓を障害する。", "Diabetes damages the kidney."},
		{"腎臓の生検を行った。", "A biopsy of the kidney was performed."},
		{"カテーテルを挿入した。", "We inserted a catheter."},
		{"肝臓の生検は安全である。", "A biopsy of the liver is safe."}},
	"zh": {
		{"糖尿病损害肾脏。", "Diabetes damages the kidney."},
		{"糖尿病患者需要胰岛素。", "Patients with diabetes need insulin."},
		{"肾脏活检是安全的。", "Kidney biopsy is safe."},
		{"腎臟移植改善生存。", "Kidney transplantation improves survival."},
		{"志愿者接受活检。", "Volunteers underwent biopsy."},
		{"志愿者注射胰岛素。", "Volunteers injected insulin."}},
}

func unspacedRecords(lang record.Lang) (records []abstracts.Record) {
	for i, texts := range unspacedAbstracts[lang] {
		r := abstractRecord(fmt.Sprint(lang, i), texts[0], texts[1])
		r.Text = map[record.Lang]string{lang: texts[0], record.English: texts[1]}
		records = append(records, r)
	}
	return records
}

func toEnglish(lang record.Lang) answer.Options {
	return answer.Options{Pair: record.Pair{From: lang, To: record.English}, Top: 1}
}

func TestLanguagesWithoutSpacesAreLearned(t *testing.T) {
	x := openAt(t.TempDir())
	defer func() { check(x.Close()) }()
	x.put(Source{}, append(unspacedRecords("ja"), unspacedRecords("zh")...)...)
	x.estimate()
	for _, c := range [][3]string{{"ja", "腎臓", "kidney"}, {"ja", "カテーテル", "catheter"}, {"ja", "糖尿病", "diabetes"},
		{"zh", "肾脏", "kidney"}, {"zh", "胰島素", "insulin"}, {"zh", "愿者", "volunteer"}} {
		if got := x.best(toEnglish(record.Lang(c[0])), c[1]); got != c[2] {
			t.Errorf("%s is %q, want %q", c[1], got, c[2])
		}
	}
	found := must(x.Examples(t.Context(), answer.ConcordanceQuery{Pair: toEnglish("zh").Pair, Source: "愿者"}))
	if len(found.Examples) != 2 || found.Examples[0].Source.Join("«", "»")[:len("«志愿者»")] != "«志愿者»" {
		t.Errorf("characters inside a word have the examples %v", found.Examples)
	}
}

func TestASearchFindsCharactersWhateverTheirCut(t *testing.T) {
	x := openAt(t.TempDir())
	defer func() { check(x.Close()) }()
	x.put(Source{}, unspacedRecords("zh")...)
	within := answer.SearchOptions{Options: answer.Options{Pair: record.Pair{From: "zh", To: "zh"}}}
	for query, want := range map[string]string{"愿者": "zh4 zh5", "者注": "zh5", `"脏活检"`: "zh2", "活检 NOT 愿者": "zh2", "尿岛": ""} {
		var ids []string
		for _, hit := range must(x.Search(t.Context(), within, []answer.Topic{{Query: query}}))[0].Hits {
			if ids = append(ids, hit.ID); len(hit.Snippet) < 2 {
				t.Errorf("%s: nothing is marked in %q", query, hit.Snippet)
			}
		}
		if slices.Sort(ids); strings.Join(ids, " ") != want {
			t.Errorf("%s finds %v, want %s", query, ids, want)
		}
	}
}

func TestAnInflectedWordIsNotRepairedToAnAcronym(t *testing.T) {
	x := newIndex(t)
	x.put(Source{}, abstracts.Record{Abstract: record.Abstract{ID: "1", Text: map[record.Lang]string{
		"pl": strings.Repeat("Poziom AST był wysoki. ", 3000), "en": strings.Repeat("The AST level was high. ", 3000)}}})
	x.estimate()
	if answer := must(x.Candidates(t.Context(), toEnglish("pl"), []string{"astmy"}))[0]; answer.Repaired != "" {
		t.Errorf("it is read as %s", answer.Repaired)
	}
}

func TestAnUpgradeAnalysesAgainOnlyAStoreWithALanguageThatHasChanged(t *testing.T) {
	for name, c := range map[string]struct {
		records []abstracts.Record
		rebuilt bool
	}{"German": {sampleRecords(), false}, "Chinese": {unspacedRecords("zh"), true}} {
		dir := t.TempDir()
		x := openAt(dir)
		x.put(Source{}, c.records...)
		x.estimate()
		setAnalysis(x.store, 1)
		check(x.Close())
		x = openAt(dir)
		if version, rebuilt := must(x.store.Analysis()), x.engine.Load().generation.Manifest.Abstracts == 0; version != text.Version || rebuilt != c.rebuilt {
			t.Errorf("%s: the version is %d, and rebuilt is %v", name, version, rebuilt)
		}
		check(x.Close())
	}
}

func setAnalysis(store *storage.Store, version int) {
	batch := store.NewBatch()
	batch.SetAnalysis(version)
	check(batch.Commit())
}
