package record

// DecisionStatus says what has become of an acceptance in the thesaurus as it is now.
type DecisionStatus string

// The statuses.
const (
	Pending         DecisionStatus = "pending"           // the thesaurus lacks it, and exports add it
	PartlyTakenOver DecisionStatus = "partly-taken-over" // the thesaurus has its concept or its term, but lacks a term that comes with it
	TakenOver       DecisionStatus = "taken-over"        // the thesaurus has it
	Lost            DecisionStatus = "lost"              // the thesaurus lacks the concept that it belongs to or under
)

// Change is an acceptance, with its Status, and what it adds to a thesaurus.
type Change struct {
	Decision
	Target  string    // the id of the concept that has it or gets it, unless it is lost
	Creates bool      // it adds that concept
	Labels  []Literal // that it adds
}
