package export

import (
	"fmt"
	"slices"
	"strings"

	"bilex/models/strategy"
	"bilex/storage/refusal"
)

// database is what differs between the syntaxes of bibliographic databases.
type database struct {
	name      string
	numbering string // the format of a line's number
	operators map[strategy.Kind]string
	// term and near write a Term and a Near. term returns no text for a field that the database lacks.
	term, near func(*strategyWriter, strategy.Node) clause
	reference  func(w *strategyWriter, line int) clause
	// inField writes a text with its field. It is nil if every term is written with its own.
	inField func(text, field string) string
	// command writes a whole line as a command, or returns "". It may be nil.
	command func(*strategyWriter, strategy.Node) string
}

func databaseOf(syntax strategy.Syntax) database {
	return map[strategy.Syntax]database{strategy.PubMed: pubMed, strategy.Ovid: ovid, strategy.BVS: bvs}[syntax]
}

// clause is a written node.
type clause struct {
	text     string
	operator strategy.Kind // that stands outside all brackets, or Term
	field    string        // that is still to be written, so that neighbours can share it
}

// strategyWriter writes a strategy line by line. Where a database lacks something, it writes the nearest search that
// finds at least as much, if there is one, and marks the line.
type strategyWriter struct {
	database
	*strategy.Strategy
	written strategy.Written

	clauses   []clause // of the lines so far
	widened   []bool   // by line: it finds more than the original
	widenings int      // how many clauses have been widened, or refer to such a line
	bytes     int      // of the terms and expanded references so far
}

const (
	// mostAlternatives is the most terms that one is spelled out into.
	mostAlternatives = 100
	// maxWritten is the most bytes of a written strategy. Expanded references can double it with each line.
	maxWritten = 2_000_000
)

// WriteStrategy writes a strategy in a database's syntax.
func WriteStrategy(s *strategy.Strategy, syntax strategy.Syntax) (strategy.Written, error) {
	w := &strategyWriter{database: databaseOf(syntax), Strategy: s}
	w.written = strategy.Written{Syntax: syntax, Warnings: []strategy.Warning{}, Added: s.Added()}
	var text strings.Builder
	for i, line := range s.Lines {
		w.written.Lines = append(w.written.Lines, strategy.WrittenLine{Number: i + 1, Source: line.Source})
		for _, doubt := range line.Doubts {
			w.mark("%s", doubt)
		}
		before := w.widenings
		own := w.line(line.Query)
		if w.bytes > maxWritten {
			return strategy.Written{}, refusal.Mistakef(
				"line %d: written for %s, the strategy is longer than the limit of %d MB: divide it",
				i+1, w.name, maxWritten/1_000_000)
		}
		w.clauses, w.widened = append(w.clauses, own), append(w.widened, w.widenings > before)
		w.written.Lines[i].Query = own.text
		fmt.Fprintf(&text, w.numbering+" %s\n", i+1, own.text)
		for _, mark := range w.written.Lines[i].Marks {
			fmt.Fprintf(&text, "    %s %s\n", strategy.Mark, mark)
		}
	}
	for _, message := range s.Warnings {
		w.written.Warnings = append(w.written.Warnings, strategy.Warning{Message: message})
	}
	w.written.Text = text.String()
	return w.written, nil
}

func (w *strategyWriter) line(n strategy.Node) clause {
	if w.command != nil {
		if command := w.command(w, n); command != "" {
			return clause{text: command}
		}
	}
	return w.qualified(w.node(n))
}

// warn tells of a small difference between two databases in the line that is being written.
func (w *strategyWriter) warn(message string) {
	at := slices.IndexFunc(w.written.Warnings, func(other strategy.Warning) bool { return other.Message == message })
	if at < 0 {
		at, w.written.Warnings = len(w.written.Warnings), append(w.written.Warnings, strategy.Warning{Message: message})
	}
	if lines := &w.written.Warnings[at].Lines; !slices.Contains(*lines, len(w.written.Lines)) {
		*lines = append(*lines, len(w.written.Lines))
	}
}

// mark warns, and also says so below the line.
func (w *strategyWriter) mark(format string, args ...any) {
	message := fmt.Sprintf(format, args...)
	if line := &w.written.Lines[len(w.written.Lines)-1]; !slices.Contains(line.Marks, message) {
		line.Marks = append(line.Marks, message)
		w.warn(message)
	}
}

// widen marks a line that finds more than the original.
func (w *strategyWriter) widen(format string, args ...any) {
	w.widenings++
	w.mark("finds more: "+format, args...)
}

// wasRead reports whether the strategy was read from another syntax than the one being written.
func (w *strategyWriter) wasRead() bool { return w.Syntax != "" && w.Syntax != w.written.Syntax }

func (w *strategyWriter) node(n strategy.Node) (c clause) {
	if w.bytes > maxWritten {
		return clause{text: "…"}
	}
	switch n.Kind {
	case strategy.Term:
		if c = w.term(w, n); c.text == "" {
			c = w.foreign(n)
		}
	case strategy.Near:
		c = w.near(w, n)
	case strategy.Reference:
		if c = w.reference(w, n.Line); w.widened[n.Line-1] {
			w.widenings++
		}
	case strategy.Limit:
		return w.limit(n)
	default:
		return w.boolean(n)
	}
	w.bytes += len(c.text)
	return c
}

func (w *strategyWriter) boolean(n strategy.Node) clause {
	var operands []clause
	for i, operand := range n.Operands {
		before := w.widenings
		operands = append(operands, w.node(operand))
		if n.Kind == strategy.Not && i > 0 && w.widenings > before {
			w.mark("may lose records: what it excludes finds more than in the original")
		}
	}
	joined := w.join(n.Kind, operands...)
	if n.Block && (joined.operator != strategy.Term || w.written.Syntax == strategy.PubMed) {
		return clause{text: "(" + joined.text + ")", field: joined.field}
	}
	return joined
}

// limit writes one of Ovid's commands with AND.
func (w *strategyWriter) limit(n strategy.Node) clause {
	operands := []clause{w.node(n.Operands[0])}
	for _, condition := range n.Operands[1:] {
		if condition.Fields == strategy.Other || condition.Kind == strategy.Term && w.term(w, condition).text == "" {
			w.widen("%s lacks the limit «%s», so it is left out", w.name, describe(condition))
		} else {
			operands = append(operands, w.node(condition))
		}
	}
	return w.join(strategy.And, operands...)
}

// describe returns a term's text, or its dates.
func describe(term strategy.Node) string {
	if term.Fields&strategy.Dates != 0 {
		return term.Fields.Name(strategy.Ovid) + "=" + term.From + "-" + term.To
	}
	return term.Text
}

// foreign keeps a term in a field that the database lacks, for the user to rewrite.
func (w *strategyWriter) foreign(n strategy.Node) clause {
	field := n.Tag + n.Fields.Name(w.Syntax)
	text := `"` + withoutSigns(describe(n), `"[]`) + `"[` + field + "]"
	if w.Syntax == strategy.Ovid {
		text = `"` + withoutSigns(describe(n), `"[]`) + `".` + field + "."
	}
	if w.wasRead() {
		w.mark("rewrite by hand: %s lacks the field of %s", w.name, text)
	}
	return clause{text: text}
}

// join joins clauses, and brackets those with another operator: the databases differ in precedence. Alternatives
// in the same field share it.
func (w *strategyWriter) join(operator strategy.Kind, operands ...clause) clause {
	if operator == strategy.Or {
		operands = w.groupByField(distinct(operands))
	}
	if len(operands) == 1 {
		return operands[0]
	}
	joined := clause{operator: operator, field: operands[0].field}
	if slices.ContainsFunc(operands, func(c clause) bool { return c.field != joined.field }) {
		joined.field = ""
	}
	var texts []string
	for _, c := range operands {
		if joined.field == "" {
			c = w.qualified(c)
		}
		if c.operator != strategy.Or || operator != strategy.Or {
			c.text = c.bracketed()
		}
		texts = append(texts, c.text)
	}
	joined.text = strings.Join(texts, " "+w.operators[operator]+" ")
	return joined
}

func distinct(all []clause) (clauses []clause) {
	seen := map[clause]bool{}
	for _, c := range all {
		if !seen[c] {
			seen[c], clauses = true, append(clauses, c)
		}
	}
	return clauses
}

// groupByField joins the alternatives of each field, unless all have the same.
func (w *strategyWriter) groupByField(alternatives []clause) (grouped []clause) {
	byField := map[string][]clause{}
	for _, c := range alternatives {
		byField[c.field] = append(byField[c.field], c)
	}
	if len(byField) == 1 {
		return alternatives
	}
	for _, c := range alternatives {
		if c.field == "" {
			grouped = append(grouped, c)
		} else if same := byField[c.field]; c == same[0] {
			grouped = append(grouped, w.join(strategy.Or, same...))
		}
	}
	return grouped
}

func (c clause) bracketed() string {
	if c.operator == strategy.Term {
		return c.text
	}
	return "(" + c.text + ")"
}

// qualified writes a clause's field.
func (w *strategyWriter) qualified(c clause) clause {
	if c.field == "" {
		return c
	}
	return clause{text: w.inField(c.bracketed(), c.field)}
}

// anyOf joins with OR what write makes of each item.
func anyOf[T any](w *strategyWriter, items []T, write func(T) clause) clause {
	clauses := make([]clause, len(items))
	for i, item := range items {
		clauses[i] = write(item)
	}
	return w.join(strategy.Or, clauses...)
}
