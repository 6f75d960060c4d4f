package syntax

import (
	"regexp"
	"slices"
	"strings"

	"bilex/index/syntax/boolean"
	"bilex/index/text"
)

// prose reads some tokens that hold no operator. Its "or" joins the content words on either side, up
// to the next function word or mark: "Asthma bei (Kindern oder Jugendlichen)".
func (p *parser) prose(from, to int) (items []Expr) {
	for i := from; i < to; i++ {
		if !couldBeOr(p.tokens[i]) {
			continue
		}
		alternatives := append(p.alternativesBefore(from, i), p.alternativesAfter(i, to)...)
		if len(alternatives) < 2 || alternatives[0].From > i || alternatives[len(alternatives)-1].From < i {
			continue
		}
		items = append(append(items, p.stretches(from, alternatives[0].From)...), p.either(alternatives))
		from = alternatives[len(alternatives)-1].To
		i = from - 1
	}
	return append(items, p.stretches(from, to)...)
}

// alternativesBefore returns the content words before a token, and those that commas list before them.
func (p *parser) alternativesBefore(limit, end int) (alternatives []text.Span) {
	for {
		from := end
		for from > limit && p.isContent(from-1) && (from == end || !p.endsClause(from-1)) {
			from--
		}
		isListed := len(alternatives) == 0 || end-from == 1 // several words before a comma are more likely a clause
		if from == end || !isListed {
			return alternatives
		}
		alternatives = slices.Insert(alternatives, 0, text.Span{From: from, To: end})
		if from == limit || !strings.HasSuffix(p.textOf(p.tokens[from-1]), ",") {
			return alternatives
		}
		end = from
	}
}

// alternativesAfter returns the first content words after an "or", and after each that follows them.
func (p *parser) alternativesAfter(or, limit int) (alternatives []text.Span) {
	for or < limit && couldBeOr(p.tokens[or]) {
		first := or + 1
		for first < limit && p.isFunctionWord(first) && p.tokens[first].operator == "" &&
			!p.profile.Negates(p.textOf(p.tokens[first])) {
			first++
		}
		to := first
		for to < limit && p.isContent(to) && (to == first || !p.endsClause(to-1)) {
			to++
		}
		if to == first {
			break
		}
		alternatives = append(alternatives, text.Span{From: or + 1, To: to})
		or = to
	}
	return alternatives
}

// kindName matches a subtype label, such as the "2", "B" or "IV" in a disease's name.
var kindName = regexp.MustCompile(`^(\d{1,2}|[A-Z]\d{0,2}|[IVX]+)[,.?]?$`)

// longestFamily is the most words that are repeated before each bare kind. More are a sentence, not a name.
const longestFamily = 8

// either joins alternatives with OR. A bare subtype label gets the words before an earlier one: in "Hepatitis B oder
// C", the second alternative is "Hepatitis C".
func (p *parser) either(alternatives []text.Span) Expr {
	var operands []Expr
	family := ""
	for _, span := range alternatives {
		operand, last := p.sideBySide(p.stretches(span.From, span.To)), p.tokens[span.To-1]
		if isKind := kindName.MatchString(p.textOf(last)); isKind && span.Len() == 1 {
			operand.Text = family + operand.Text
		} else if isKind && span.Len()-1 > longestFamily {
			family = ""
		} else if isKind {
			family = p.query[p.tokens[span.From].from:last.from]
		}
		operands = append(operands, operand)
	}
	return Expr{Operator: boolean.Or, Operands: operands, At: operands[0].At}
}

const clauseEnds = ",;:.?!"

func (p *parser) endsClause(i int) bool {
	return strings.ContainsRune(clauseEnds, rune(p.query[p.tokens[i].to-1]))
}

// isContent reports whether a token can belong to an alternative.
func (p *parser) isContent(i int) bool {
	typed := strings.Trim(p.textOf(p.tokens[i]), clauseEnds+"()")
	return typed != "" && p.tokens[i].operator == "" && !p.profile.Negates(typed) && !p.isFunctionWord(i)
}

// isFunctionWord takes a word with a capital for a noun or a name, unless it opens the query.
func (p *parser) isFunctionWord(i int) bool {
	typed := strings.TrimRight(p.textOf(p.tokens[i]), clauseEnds)
	lower := strings.ToLower(typed)
	return (typed == lower || i == 0 && typed != strings.ToUpper(typed)) && p.profile.Grammatical(lower)
}

// endsDenying reports whether a stretch ends in a negation, and perhaps function words: "Asthma nicht bei".
func (p *parser) endsDenying(from, to int) bool {
	for i := to - 1; i >= from; i-- {
		if p.profile.Negates(p.textOf(p.tokens[i])) {
			return i+1 == to || !p.profile.LimitsNegation(p.textOf(p.tokens[i+1]))
		} else if !p.isFunctionWord(i) {
			break
		}
	}
	return false
}
