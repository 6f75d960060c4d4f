package format

import (
	"cmp"
	"io"
	"regexp"
	"slices"
	"strings"

	"bilex/models/subword"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

// namedColumns finds a header that has all of some names, and notes where they are.
type namedColumns struct {
	names []string
	at    []int
}

func (n *namedColumns) isHeader(cells []string) bool {
	n.at = nil
	for _, name := range n.names {
		n.at = append(n.at, columnNamed(cells, name))
	}
	return !slices.Contains(n.at, -1)
}

var (
	identifier = regexp.MustCompile(`^#[^\s#+|]+$`)
	letters    = regexp.MustCompile(`^\+?\pL+\+?$`)
	rewritten  = regexp.MustCompile(`^\pL*$`)
)

func subwordReader(into *record.Resource) (func([]string) bool, func(row) error) {
	columns, lines := &namedColumns{names: []string{"lang", "subword", "type", "meaning"}}, map[string]int{}
	return columns.isHeader, func(r row) (err error) {
		s := record.Subword{Text: r.cells[columns.at[1]], Type: record.SubwordType(strings.ToLower(r.cells[columns.at[2]]))}
		if s.Lang, err = record.ParseLang(r.cells[columns.at[0]]); err != nil {
			return problemAt(r.line, "%v", err)
		} else if s.Text == "" || strings.Contains(s.Text, " ") || len(s.Text) > maxTerm {
			return problemAt(r.line, "a subword is one piece of a word, and %.40q is not", s.Text)
		} else if err := refusal.OneOf("type", cmp.Or(s.Type, "(empty)"), record.Stem, record.Prefix, record.Suffix, record.Invariant); err != nil {
			return problemAt(r.line, "%v", err)
		}
		for _, reading := range splitBars(r.cells[columns.at[3]]) {
			ids := strings.Split(reading, "+")
			for i, id := range ids {
				if id = strings.TrimSpace(id); !identifier.MatchString(id) {
					return problemAt(r.line, "%q is not an identifier such as #liver", id)
				}
				ids[i] = id[1:]
			}
			s.Meaning = append(s.Meaning, ids)
		}
		name := string(s.Lang) + " " + string(s.Type) + " " + s.Text
		if s.Type == record.Stem && s.Meaning == nil {
			return problemAt(r.line, "the stem %q has no meaning: give an identifier such as #liver", s.Text)
		} else if lines[name] > 0 {
			return problemAt(r.line, "the %s is also on line %d: join their meanings with |", name, lines[name])
		}
		lines[name], into.Subwords = r.line, append(into.Subwords, s)
		return nil
	}
}

func ruleReader(into *record.Resource) (func([]string) bool, func(row) error) {
	columns := &namedColumns{names: []string{"from", "to", "letters", "become"}}
	return columns.isHeader, func(r row) (err error) {
		s := record.Substitution{Letters: r.cells[columns.at[2]], Become: r.cells[columns.at[3]]}
		if s.From, err = record.ParseLang(r.cells[columns.at[0]]); err == nil {
			s.To, err = record.ParseLang(r.cells[columns.at[1]])
		}
		switch {
		case err != nil:
			return problemAt(r.line, "%v", err)
		case s.From == s.To:
			return problemAt(r.line, "from and to are both %s", s.From)
		case !letters.MatchString(s.Letters):
			return problemAt(r.line, "%q is not letters with at most a + at either end", s.Letters)
		case !rewritten.MatchString(s.Become):
			return problemAt(r.line, "%q is not letters: a + belongs in the letters column", s.Become)
		}
		into.Rules = append(into.Rules, s)
		return nil
	}
}

// WriteSubwords writes the table that ReadResource reads.
func WriteSubwords(w io.Writer, kind string, list []record.Subword) error {
	return WriteTable(w, kind, []string{"lang", "subword", "type", "meaning", "origin"}, func(put func(...any) error) error {
		for _, s := range list {
			if err := put(string(s.Lang), s.Text, string(s.Type), subword.FormatMeaning(s.Meaning), s.Origin); err != nil {
				return err
			}
		}
		return nil
	})
}
