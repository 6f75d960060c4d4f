// Package strategy is a search of a bibliographic database as a plain tree, and the reader of PubMed's and Ovid's
// syntax. daemon/export writes the tree, and models/translate adds translations to it.
//
// Read cuts a text into numbered lines (lines.go), each line into tokens (lex.go), and parses their operators
// (parse.go). A term's meaning depends on a field that may follow much later, so it is decided last (terms.go).
// limits.go reads Ovid's commands, and fields.go and mesh.go hold the names that the databases use.
//
// The syntax is that of NLM's PubMed User Guide, and of "Advanced Searching Techniques" in Ovid's help.
package strategy

import (
	"iter"
	"slices"
	"strings"

	"bilex/storage/record"
)

// Syntax is a database's query language.
type Syntax string

// The syntaxes. BVS, the portal of LILACS, is written but not read.
const (
	PubMed Syntax = "pubmed"
	Ovid   Syntax = "ovid"
	BVS    Syntax = "bvs"
)

// Syntaxes lists those that a strategy can be written in.
func Syntaxes() []Syntax { return []Syntax{PubMed, Ovid, BVS} }

// IsSyntax reports whether the name of an engine or a format is among them.
func IsSyntax(name string) bool { return slices.Contains(Syntaxes(), Syntax(name)) }

// Strategy is a search of several lines. They are numbered from 1, and each refers only to earlier ones.
type Strategy struct {
	Syntax   Syntax // that it was read from; empty if it was made from a question
	Lines    []Line
	Warnings []string // about the whole strategy

	// Spellings has the known words that a word with wildcards stands for, and Narrower the headings below an
	// exploded one. They are filled in from a store, for the databases that lack those wildcards or explosion.
	Spellings map[string][]string
	Narrower  map[string][]string
}

// Line is one search.
type Line struct {
	Query  Node
	Source string   // as it was typed, or the concept of a question that it searches for
	Doubts []string // where the reader had to choose between two readings, or suspects a slip
}

// Kind says what a node is.
type Kind int

// The kinds of node.
const (
	Term      Kind = iota // Text, in any of Fields
	Reference             // what an earlier Line finds
	And
	Or
	Not   // the first operand, without any of the others
	Near  // all operands in one field, with at most Gap other words among them
	Limit // Ovid's command on a line: a Reference, and the conditions that its records must meet
)

// Node is an operator with its operands, a term, or a reference.
type Node struct {
	Kind     Kind
	Operands []Node
	Line     int

	Gap     int
	Ordered bool // the operands of Near make a phrase
	Block   bool // an Or that stands for a concept of a question, and is always written in brackets

	// Text is a term's word, phrase or name. It may have wildcards: * for any number of letters, ? for one or none,
	// and # for exactly one. For a Limit, it is the command after the line's number.
	Text   string
	Fields Field
	// Tag is the database's own name of the field Other. For a Limit, it is the command before the line's number.
	Tag string

	Explode     bool     // narrower headings, subheadings or publication types count too
	Major       bool     // the heading is a main topic
	Subheadings []string // of a heading, as codes; any of them will do
	From, To    string   // the first and last day of a date field, as YYYYMMDD

	Lang record.Lang // of a term or Near, if it was not read from a strategy
	Rare bool        // a phrase that PubMed's phrase index may lack
	// Origin is set if the term was added as the translation of another.
	Origin *Translation
}

// Wildcards are the signs that stand for letters in a term's text.
const Wildcards = "*?#"

// Literal returns a text without the signs that a database might read as wildcards.
func Literal(text string) string {
	isSign := func(r rune) bool { return r <= ' ' || strings.ContainsRune(Wildcards+"$", r) }
	return strings.Join(strings.FieldsFunc(text, isSign), " ")
}

// Join returns an operator with its operands, or the only operand.
func Join(kind Kind, operands ...Node) Node {
	if len(operands) == 1 {
		return operands[0]
	}
	return Node{Kind: kind, Operands: operands}
}

// Leaves returns the terms and references of a tree, from left to right.
func (n Node) Leaves() (leaves []Node) {
	if len(n.Operands) == 0 {
		return []Node{n}
	}
	for _, operand := range n.Operands {
		leaves = append(leaves, operand.Leaves()...)
	}
	return leaves
}

// Terms yields the terms of all lines.
func (s *Strategy) Terms() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for _, line := range s.Lines {
			for _, leaf := range line.Query.Leaves() {
				if leaf.Kind == Term && !yield(leaf) {
					return
				}
			}
		}
	}
}

// Phrases returns the texts that result from taking one alternative of each operand of a Near, in their order:
// "heart failure" and "heart attack" for heart adj (failure or attack). It returns nil if there are more than most,
// or if the tree has other operators than Near and Or.
func (n Node) Phrases(most int) []string {
	if n.Kind == Term {
		return []string{n.Text}
	}
	var choices [][]string
	for _, operand := range n.Operands {
		own := operand.Phrases(most)
		if own == nil {
			return nil
		}
		choices = append(choices, own)
	}
	if all := slices.Concat(choices...); n.Kind == Or && len(all) <= most {
		return all
	} else if n.Kind == Near {
		return Combine(choices, " ", most)
	}
	return nil
}

// Combine joins one text of each choice in every way. It returns nil if there are more than most ways.
func Combine(choices [][]string, separator string, most int) (joined []string) {
	for i, choice := range choices {
		if max(1, len(joined))*len(choice) > most || len(choice) == 0 {
			return nil
		} else if i == 0 {
			joined = choice
			continue
		}
		var longer []string
		for _, start := range joined {
			for _, text := range choice {
				longer = append(longer, start+separator+text)
			}
		}
		joined = longer
	}
	return joined
}

// Expand returns a word with each ? and # replaced by each of some letters, and each ? also by nothing. It returns
// nil if that makes more than most words.
func Expand(word, letters string, most int) []string {
	var choices [][]string
	for _, r := range word {
		switch r {
		case '?':
			choices = append(choices, append([]string{""}, strings.Split(letters, "")...))
		case '#':
			choices = append(choices, strings.Split(letters, ""))
		default:
			choices = append(choices, []string{string(r)})
		}
	}
	return Combine(choices, "", most)
}
