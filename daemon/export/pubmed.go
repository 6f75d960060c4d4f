package export

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"bilex/index/syntax/boolean"
	"bilex/models/answer"
)

// writePubMed writes a strategy: a block for each group, with its headings OR its text words. The
// rules are those of NLM's PubMed User Guide.
func writePubMed(w io.Writer, t answer.Translation) error {
	tree, left := prune(t.Syntax(), func(group int) bool { return pubMedBlock(t.Groups[group]) != "" })
	if left != present {
		return errNothingLeft
	}
	query, _ := pubMedNode(t.Groups, tree)
	_, err := fmt.Fprintln(w, query)
	return err
}

// pubMedNode writes a pruned node. joined says that its operator stands outside all brackets.
func pubMedNode(groups []answer.Group, n boolean.Node) (query string, joined bool) {
	if n.Operator == "" {
		return pubMedBlock(groups[n.Group]), false
	}
	if len(n.Operands) == 1 {
		return pubMedNode(groups, n.Operands[0])
	}
	var operands []string
	for _, operand := range n.Operands {
		own, ownJoined := pubMedNode(groups, operand)
		if ownJoined {
			own = "(" + own + ")"
		}
		operands = append(operands, own)
	}
	return strings.Join(operands, pubMedOperators[n.Operator]), true
}

var pubMedOperators = map[boolean.Operator]string{
	boolean.And:    " AND ",
	boolean.Ranked: " AND ",
	boolean.Or:     " OR ",
	boolean.Not:    " NOT ",
}

func pubMedBlock(g answer.Group) string {
	if g.LeftOut != "" {
		return ""
	}
	var terms []string
	for _, heading := range g.Headings {
		terms = append(terms, `"`+pubMedHeading.Replace(heading)+`"[mh]`)
	}
	for _, heading := range g.Supplementary {
		terms = append(terms, `"`+pubMedHeading.Replace(heading)+`"[nm]`)
	}
	words := g.TextWords
	if len(words) == 0 {
		for _, c := range g.Likely() {
			words = append(words, answer.TextWord{Text: c.Text})
		}
	}
	for _, word := range words {
		if term := pubMedTextWord(word, g.Truncated); term != "" && !slices.Contains(terms, term) {
			terms = append(terms, term)
		}
	}
	if len(terms) == 0 {
		return ""
	}
	return "(" + strings.Join(terms, " OR ") + ")"
}

// PubMed has no escapes, and reads a field tag or a wildcard even in quotation marks, so such signs become spaces. A
// heading keeps the signs that MeSH's names have.
var (
	pubMedQuoted = strings.NewReplacer(`"`, " ", "[", " ", "]", " ", "*", " ", "“", " ", "”", " ",
		"#", " ", "&", " ", "|", " ", "(", " ", ")", " ", ":", " ")
	pubMedHeading = strings.NewReplacer(`"`, " ", "[", " ", "]", " ", "*", " ")
)

// shortestTruncated is the fewest letters that PubMed takes before a wildcard.
const shortestTruncated = 4

// pubMedTextWord asks for a phrase by proximity unless PubMed is sure to know it, since a phrase
// outside its index is broken up. Proximity does not go with a wildcard.
func pubMedTextWord(word answer.TextWord, truncated bool) string {
	text := strings.Join(strings.Fields(pubMedQuoted.Replace(word.Text)), " ")
	parts := strings.FieldsFunc(text, func(r rune) bool { return r == '-' || unicode.IsSpace(r) })
	switch {
	case len(parts) == 0:
		return ""
	case (truncated || word.Truncated) && utf8.RuneCountInString(parts[len(parts)-1]) >= shortestTruncated:
		return `"` + text + `*"[tiab]`
	case len(parts) > 1 && !word.InMeSH:
		return fmt.Sprintf(`"%s"[tiab:~%d]`, strings.Join(parts, " "), word.Gap)
	}
	return `"` + text + `"[tiab]`
}
