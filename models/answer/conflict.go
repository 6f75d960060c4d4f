package answer

import (
	"slices"
	"strings"

	"bilex/storage/record"
)

// ConflictReason says why a review needs its maker's attention before it can be stored.
type ConflictReason string

// A review with one of the first four reasons was made on something other than what the store has now.
// Review.Overrule stores it anyway. The last two would destroy something, and need Review.Confirm.
const (
	DecidedSince ConflictReason = "decided"   // somebody has decided on the proposal, or undone the decision
	ChangedSince ConflictReason = "changed"   // its term, translation or parent is proposed differently now
	Ambiguous    ConflictReason = "ambiguous" // the review names no state, and reports have shown several
	UnknownState ConflictReason = "unknown"   // the proposal never had the state that the review names
	DeletesTerm  ConflictReason = "deletes"   // the undo would delete a term that was added by hand
	OrphansTerms ConflictReason = "orphans"   // accepted terms would be left without their concept
)

// NeedsConfirm reports whether Review.Confirm settles the conflict, and not Review.Overrule.
func (r ConflictReason) NeedsConfirm() bool { return r == DeletesTerm || r == OrphansTerms }

// Conflict is one review that was not stored. In Seen and Now, a Decision without an Action is an open proposal.
type Conflict struct {
	ID      string         `json:"id"`
	Place   string         `json:"place,omitempty"` // the row of a sheet
	Reason  ConflictReason `json:"reason"`
	Message string         `json:"message"`

	Seen    *record.Decision  `json:"seen,omitempty"`    // what the reviewer saw
	Now     *record.Decision  `json:"now,omitempty"`     // what the store has; nil if an added term has been deleted
	Yours   *record.Decision  `json:"yours,omitempty"`   // what the review would store; nil for an undo
	Orphans []record.Decision `json:"orphans,omitempty"` // the acceptances that would lose their concept
}

// Conflicts is the error of a call that stored nothing, because these of its reviews need attention.
type Conflicts []Conflict

func (all Conflicts) Error() string {
	lines := []string{"nothing was stored:"}
	for _, c := range all {
		where := c.ID
		if c.Place != "" {
			where = c.Place + ": " + c.ID
		}
		lines = append(lines, "  "+where+" "+c.Message)
	}
	if slices.ContainsFunc(all, func(c Conflict) bool { return !c.Reason.NeedsConfirm() }) {
		lines = append(lines,
			"Add --force to store yours anyway, or --skip-conflicts to store only the other decisions.")
	}
	if slices.ContainsFunc(all, func(c Conflict) bool { return c.Reason.NeedsConfirm() }) {
		lines = append(lines, "Add --yes if that is what you want.")
	}
	return strings.Join(lines, "\n")
}
