package record

// GlossaryAction is what an entry of the glossary says of its pair.
type GlossaryAction string

// The actions.
const (
	GlossaryAdd   GlossaryAction = "add"   // it is right, and outranks everything
	GlossaryBlock GlossaryAction = "block" // it is never offered
	// GlossaryRemove asks for an entry to be taken out. No stored entry has it.
	GlossaryRemove GlossaryAction = "remove"
)

// GlossaryEntry is the user's own word on a pair. It holds in both directions, in any inflection.
type GlossaryEntry struct {
	Pair
	Source string         `json:"source"`
	Target string         `json:"target"`
	Action GlossaryAction `json:"action"`
}

// Reverse returns the same entry, seen from its other language.
func (e GlossaryEntry) Reverse() GlossaryEntry {
	return GlossaryEntry{Pair: e.Pair.Reverse(), Source: e.Target, Target: e.Source, Action: e.Action}
}
