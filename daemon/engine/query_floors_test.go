package engine

import (
	"io"
	"slices"
	"strings"
	"testing"
)

// checkLayQueries holds a floor on the mean F1 of the content words that a German query's best translations share with its English original.
func (x *Index) checkLayQueries(t *testing.T, key io.Reader, floor float64) {
	lines := strings.Split(strings.TrimSpace(string(must(io.ReadAll(key)))), "\n")
	columns := strings.Split(lines[0], "\t")
	e, done := x.borrow()
	english := e.Sources.Store.Language("en")
	done()
	wordsOf := func(s string) []string {
		return slices.Compact(slices.Sorted(strings.FieldsSeq(strings.Join(english.Term(s).Words, " "))))
	}
	total := 0.0
	for _, line := range lines[1:] {
		row := strings.Split(line, "\t")
		var best []string
		for _, g := range must(x.Translate(t.Context(), german, row[slices.Index(columns, "de")])).Groups {
			best = append(best, g.Translations[0].Text)
		}
		ours, theirs := wordsOf(strings.Join(best, ", ")), wordsOf(row[slices.Index(columns, "en")])
		shared := slices.DeleteFunc(slices.Clone(ours), func(word string) bool { return !slices.Contains(theirs, word) })
		total += 2 * float64(len(shared)) / float64(len(ours)+len(theirs))
	}
	atLeast(t, "F1 of the English words", 100*total/float64(len(lines)-1), floor)
}
