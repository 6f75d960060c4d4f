package translate

import (
	"slices"

	"bilex/index/lexicon"
	"bilex/index/syntax"
	"bilex/index/syntax/boolean"
	"bilex/models/answer"
	"bilex/models/evidence"
	"bilex/models/strategy/question"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

// Query is a query's words and terms, and how they hang together.
type Query struct {
	Text     string
	Segments []*Segment
	Tree     *boolean.Node // nil if the segments only stand side by side

	terms []*question.Term // by segment
}

// Strict reports whether the query is Boolean, so that its tree decides what is found.
func (q *Query) Strict() bool { return q.Tree != nil && q.Tree.Operator != boolean.Ranked }

// Translation presents the query.
func (q *Query) Translation(pair record.Pair) answer.Translation {
	t := answer.Translation{Query: q.Text, Pair: pair, Groups: groupsOf(q.Segments), Tree: q.Tree}
	if len(q.Segments) == 0 {
		t.Hint = "it has only stop words: add a noun, a verb or an adjective"
	}
	return t
}

func groupsOf(segments []*Segment) []answer.Group {
	groups := make([]answer.Group, len(segments))
	for i, s := range segments {
		groups[i] = s.Group
	}
	return groups
}

// treeBuilder turns a parsed query into segments and their tree.
type treeBuilder struct {
	d        *evidence.Direction
	parsed   syntax.Query
	edits    map[string][]lexicon.Candidate
	read     stretchReader
	segments []*Segment
}

// stretchReader makes the segments of one stretch.
type stretchReader func(stretch syntax.Expr) ([]*Segment, error)

// parseQuery reads a topic's operators, and then its stretches.
func parseQuery(d *evidence.Direction, topic answer.Topic, read stretchReader) (*Query, error) {
	parsed, err := syntax.Parse(topic.Query, d.From.Profile)
	if err != nil {
		return nil, err
	}
	return readQuery(d, parsed, topic, read)
}

// readQuery makes the segments of a topic that has been parsed, and their tree.
func readQuery(d *evidence.Direction, parsed syntax.Query, topic answer.Topic, read stretchReader) (*Query, error) {
	b := &treeBuilder{d: d, parsed: parsed, edits: topic.Edits, read: read}
	root, err := b.node(b.parsed.Root)
	if err != nil {
		return nil, err
	}
	if b.parsed.Strict() && len(root.Operands) == 0 {
		return nil, b.parsed.Mistake(b.parsed.Root, nothingSought)
	}
	if err := checkEdited(b.segments, topic.Edits); err != nil {
		return nil, err
	}
	terms := make([]*question.Term, len(b.segments))
	for i, s := range b.segments {
		terms[i] = &question.Term{Group: &s.Group, Analysis: s.term, Edited: s.edited}
	}
	if !b.parsed.Strict() {
		root = question.Read(d, topic.Query, terms, root)
	} else if len(topic.Require)+len(topic.Optional) > 0 {
		return nil, refusal.Mistake("in a Boolean query the operators say what is required, so no term can be chosen")
	}
	q := &Query{Text: topic.Query, Segments: b.segments, terms: terms}
	if b.parsed.Strict() || slices.ContainsFunc(root.Operands, func(n boolean.Node) bool { return n.Operator != "" }) {
		q.Tree = &root
	}
	err = question.Apply(topic.Choice, terms)
	q.noteChanges(topic.Changes)
	return q, err
}

const nothingSought = "this has no word to search for, only stop words or a negation"

// node returns an expression's tree, which has no operands if there is nothing to search for. Each operand of
// Or and Not is read separately.
func (b *treeBuilder) node(e syntax.Expr) (boolean.Node, error) {
	if e.Operator == "" || e.Implied {
		return b.sideBySide(e)
	}
	n := boolean.Node{Operator: e.Operator}
	for _, operand := range e.Operands {
		first := len(b.segments)
		operand.Denied = operand.Denied || e.Denied
		own, err := b.node(operand)
		if err != nil {
			return n, err
		}
		onlyDenies := len(b.segments) > first && (e.Operator == boolean.And || e.Denied)
		if len(own.Operands) > 0 {
			n.Operands = append(n.Operands, unwrapped(own))
		} else if b.parsed.Strict() && !onlyDenies {
			return n, b.parsed.Mistake(operand, nothingSought)
		}
	}
	return n, nil
}

// unwrapped returns a node's only operand in its place.
func unwrapped(n boolean.Node) boolean.Node {
	if len(n.Operands) == 1 {
		return n.Operands[0]
	}
	return n
}

// sideBySide reads a stretch, or the stretches and alternatives of prose.
func (b *treeBuilder) sideBySide(e syntax.Expr) (boolean.Node, error) {
	items := e.Operands
	if e.Operator == "" {
		items = []syntax.Expr{e}
	}
	n := boolean.Node{Operator: boolean.Ranked}
	var own []*Segment
	for _, item := range items {
		item.Denied = item.Denied || e.Denied
		if item.Operator != "" {
			inner, err := b.node(item)
			if err != nil {
				return n, err
			} else if len(inner.Operands) > 0 {
				n.Operands = append(n.Operands, unwrapped(inner))
			}
			continue
		}
		segments, err := b.read(item)
		if err != nil {
			return n, err
		}
		for i := 0; i < len(segments) && item.Denied; i++ {
			segments[i].LeftOut = answer.Negated
		}
		n.Operands = append(n.Operands, leaves(segments, len(b.segments))...)
		b.segments = append(b.segments, segments...)
		own = append(own, segments...)
	}
	if err := applyEdits(b.d, own, b.edits); err != nil {
		return n, err
	}
	if b.parsed.Strict() {
		n.Operator = boolean.And
		n.Operands = slices.DeleteFunc(n.Operands, b.leftOut)
	}
	return n, nil
}

// leftOut reports whether a node's first segment is left out. Compounds that share a head are left out together.
func (b *treeBuilder) leftOut(n boolean.Node) bool {
	if n.Operator != "" {
		return b.leftOut(n.Operands[0])
	}
	return b.segments[n.Group].LeftOut != ""
}

// leaves returns a node for each segment, numbered from first. Compounds that share a head are
// alternatives: a paper on "Magen- und Darmblutungen" may be about either.
func leaves(segments []*Segment, first int) (nodes []boolean.Node) {
	var sharing []boolean.Node
	for i, s := range segments {
		sharing = append(sharing, boolean.Node{Group: first + i})
		if !s.sharesHead || i+1 == len(segments) {
			nodes = append(nodes, unwrapped(boolean.Node{Operator: boolean.Or, Operands: sharing}))
			sharing = nil
		}
	}
	return nodes
}
