package export

import (
	"fmt"
	"io"
	"regexp"
	"strings"

	"bilex/index/syntax/boolean"
)

// writeLucene writes the syntax of Lucene's classic parser and Solr's standard one. Their AND and NOT have no
// precedence. So each bracket uses either + and - or else OR, which means the same whatever the default operator is.
func writeLucene(w io.Writer, field string, root *subquery) error {
	query := luceneSubquery(root, false)
	if field != "" {
		query = luceneEscaped(field) + ":(" + query + ")"
	}
	_, err := fmt.Fprintln(w, query)
	return err
}

// luceneSubquery writes a subquery without brackets around it. excluded says that it is under a NOT.
func luceneSubquery(c *subquery, excluded bool) string {
	var parts []string
	for _, p := range c.phrases {
		parts = append(parts, lucenePhrase(p, excluded)...)
	}
	required := c.operator == boolean.And || c.operator == boolean.Not
	for i, operand := range c.operands {
		switch {
		case c.operator == boolean.Not && i > 0:
			parts = append(parts, "-("+luceneSubquery(operand, !excluded)+")")
		case required:
			parts = append(parts, "+("+luceneSubquery(operand, excluded)+")")
		default:
			parts = append(parts, "("+luceneSubquery(operand, excluded)+")")
		}
	}
	if required {
		return strings.Join(parts, " ")
	}
	return strings.Join(parts, " OR ")
}

// lucenePhrase returns the alternatives that stand for a phrase. The syntax allows no wildcard inside a phrase, so a
// truncated phrase is approximated in the way that finds more. Its truncated last word may be anywhere in the
// document. Under a NOT, only the whole phrase is excluded.
func lucenePhrase(p *phrase, excluded bool) []string {
	boost := fmt.Sprintf("^%.3f", max(0.001, p.boost))
	whole := luceneQuoted(p.text) + boost
	if !p.truncated {
		return []string{whole}
	}
	words := tokenSpans(p.text)
	last := words[len(words)-1]
	prefix := luceneEscaped(p.text[last[0]:last[1]]) + "*"
	switch {
	case len(words) == 1:
		return []string{whole, prefix + boost}
	case excluded:
		return []string{whole}
	}
	return []string{whole, "(+" + luceneQuoted(p.text[:words[len(words)-2][1]]) + " +" + prefix + ")" + boost}
}

var (
	luceneInQuotes = strings.NewReplacer(`\`, `\\`, `"`, `\"`)
	luceneSpecial  = regexp.MustCompile(`[^\pL\pN_.]`)
)

func luceneQuoted(text string) string { return `"` + luceneInQuotes.Replace(text) + `"` }

func luceneEscaped(text string) string { return luceneSpecial.ReplaceAllString(text, `\$0`) }
