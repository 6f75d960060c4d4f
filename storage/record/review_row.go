package record

// ReviewRow is a row of an edited report: its cells as they stand, by their columns' names.
// A column that the sheet lacks is empty.
type ReviewRow struct {
	Place string // such as "line 12"
	Fault string // why it cannot be read, if so

	Action                                 Action // empty if it has no decision
	ID, Kind, Concept, Lang, Term          string
	Translation, Thesaurus, Path, By, Note string

	// State says what the proposal was when the report was written. The sheets of releases up to 1.1.0 lack it.
	State string

	// Deferred says that the row is left open on purpose, whatever else it holds.
	Deferred bool
	// Reported says that a report wrote the row. Blank then lists the columns that the sheet has, and the row
	// leaves empty.
	Reported bool
	Blank    []string
	// Unrecorded says that release 1.0.0 wrote the sheet. That kept no record of what it showed, so edits cannot
	// be told.
	Unrecorded bool
}
