package resources

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"bilex/watch/charset"
	"bilex/watch/input"
)

// maxDictd bounds each file of a database, which is held in memory. FreeDict's largest unpacks to 100 MB.
const maxDictd = 512 << 20

// dictd holds the two files of a database: the entries, and an index of their places in bytes.
type dictd struct {
	index, data string
	name        string
}

// isDictdIndex recognises the index of a database by the entries that describe the database, or else by its name.
func isDictdIndex(m input.Member) bool {
	return m.Raw != nil && (input.DictdIndex.Match(m.RawHead()) || strings.HasSuffix(m.Name, ".index"))
}

// isDictdData does the same for the file of entries.
func isDictdData(m input.Member) bool {
	named := m.Place != "" && strings.HasSuffix(strings.TrimSuffix(m.Name, ".dz"), ".dict")
	return m.Raw != nil && (named || input.DictdData.Match(m.RawHead()))
}

// readDictd keeps one of a database's two files until the other has come.
func readDictd(doc *input.Document, c *collector) error {
	d := &c.dictd
	into := &d.data
	if isDictdIndex(doc.Member) {
		into = &d.index
	}
	if *into != "" {
		return errors.New("it belongs to a second dictd database: import them one by one")
	}
	var content strings.Builder
	if _, err := io.Copy(&content, io.LimitReader(doc.Raw, maxDictd+1)); err != nil {
		return err
	} else if content.Len() > maxDictd {
		return fmt.Errorf("a file of a dictd database may have %d MB", maxDictd>>20)
	}
	*into, d.name = content.String(), doc.Name
	return nil
}

func (d *dictd) finish(c *collector) error {
	if d.index == "" && d.data == "" {
		return nil
	} else if d.index == "" || d.data == "" {
		return errors.New("a dictd database is two files: give its .index and its .dict.dz in one call")
	}
	places, title, err := d.places()
	if err != nil {
		return err
	}
	langs, err := c.dictionaryLanguages(title, d.name)
	if err != nil || langs == nil {
		return cmp.Or(err, errors.New("neither its title nor its name says which languages it has: "+
			"give --from and --to"))
	}
	lexicon, defines := c.newLexicon(langs), strings.Contains(title, "WikDict")
	for _, place := range places {
		entry := d.data[place[0]:place[1]]
		if !utf8.ValidString(entry) { // databases from before 00-database-utf8
			entry, _ = charset.Windows1252.NewDecoder().String(entry)
			c.charset = charset.Windows1252
		}
		if sources, targets := parseDictdEntry(entry, defines); sources == nil || targets == nil {
			c.omitted["entries without a translation"]++
		} else {
			c.addPairs(lexicon, sources, targets)
		}
	}
	return nil
}

// places returns where each entry begins and ends, in the order of the data, and the database's title.
func (d *dictd) places() (places [][2]int, title string, err error) {
	number := 0
	for line := range strings.Lines(d.index) {
		fields := strings.SplitN(strings.TrimRight(line, "\r\n"), "\t", 4)
		if number++; len(fields) == 1 && strings.TrimSpace(line) == "" {
			continue
		} else if len(fields) < 3 {
			return nil, "", input.ProblemAt(number, "a line of the index is a word, an offset and a length")
		}
		start, size := dictdNumber(fields[1]), dictdNumber(fields[2])
		if start < 0 || size < 0 || start+size > len(d.data) {
			return nil, "", input.ProblemAt(number, "the index points outside the entries: "+
				"do the two files belong together?")
		}
		if word := strings.ReplaceAll(fields[0], "-", ""); word == "00databaseshort" {
			title = strings.TrimPrefix(d.data[start:start+size], "00-database-short")
		} else if !strings.HasPrefix(word, "00database") {
			places = append(places, [2]int{start, start + size})
		}
	}
	slices.SortFunc(places, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
	places = slices.Compact(places) // an entry is indexed under each of its words
	for i, place := range places {
		if i > 0 && place[0] < places[i-1][1] || place[0] > 0 && d.data[place[0]-1] != '\n' {
			return nil, "", errors.New("the index points into the middle of entries: do the two files belong together?")
		}
	}
	return places, title, nil
}

// dictdNumber reads a number whose digits are those of base 64, or returns -1.
func dictdNumber(digits string) (n int) {
	for _, digit := range []byte(digits) {
		value := strings.IndexByte("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/", digit)
		if n = n*64 + value; value < 0 || n > maxDictd {
			return -1
		}
	}
	return n
}

var (
	senseNumber = regexp.MustCompile(`^(?:\d+|[IVX]+)\.(?: |$)`)
	nextSense   = regexp.MustCompile(` \d+\.$`)
	crossNote   = regexp.MustCompile(`^(?:"|(?i:see|see also|notes?|synonyms?|antonyms?):)`)
)

// parseDictdEntry reads an entry as FreeDict writes it: a line with the headword, and one with the
// translations of each sense. Examples and notes are indented. If the database defines its words
// too, a line that follows a sense is a definition.
func parseDictdEntry(entry string, defines bool) (sources, targets []string) {
	head, body, _ := strings.Cut(strings.TrimSpace(entry), "\n")
	separators := ";"
	if strings.Contains(head, "/,") { // each of several headwords has its pronunciation
		separators = ";,"
	}
	for line := range strings.Lines(body) {
		text := strings.TrimSpace(line)
		number := senseNumber.FindString(text)
		isRemark := number == "" && targets != nil && (defines || strings.HasPrefix(line, "  "))
		if text == "" || crossNote.MatchString(text) || isRemark {
			continue
		}
		text = nextSense.ReplaceAllString(text[len(number):], "")
		targets = append(targets, headwords(strings.ReplaceAll(text, ", ", ";"), ";")...)
	}
	return headwords(head, separators), targets
}
