// Package boolean is the tree of a query's operators. It stands apart from the parser so that bilexctl can print a
// tree without linking any language data.
package boolean

// Node is a node of a query's syntax tree: an operator with its operands, or a leaf that refers to one group.
type Node struct {
	Operator Operator `json:"operator,omitempty"`
	Operands []Node   `json:"operands,omitempty"`
	Group    int      `json:"group"` // without an operator: its place among the translation's groups
}

// Operator joins the parts of a query.
type Operator string

// The operators.
const (
	And Operator = "and"
	Or  Operator = "or"
	Not Operator = "not" // the first operand, without any of the others
	// Ranked joins words that were typed with no operator. A ranking engine matches as many as it can. A Boolean
	// engine requires all but those that are marked as left out. It is never an operand of And or Not.
	Ranked Operator = "ranked"
)
