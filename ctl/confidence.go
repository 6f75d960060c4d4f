package ctl

import (
	"fmt"

	"bilex/index/lexicon"
)

// confidenceCell is a candidate's confidence in a table: empty if its model gives none.
func confidenceCell(c lexicon.Candidate) any {
	if c.Basis == "" {
		return ""
	}
	return c.Confidence
}

// confidenceNote tells a reader how far to trust a candidate: " [97% sure: attested]". It is
// empty if the model gives no confidence. It rounds down, so that only what is certain shows 100%.
func confidenceNote(c lexicon.Candidate) string {
	if c.Basis == "" {
		return ""
	}
	guess := ""
	if c.Basis.Guess() {
		guess = "GUESS, "
	}
	return fmt.Sprintf(" [%s%d%% sure: %s]", guess, int(100*c.Confidence), c.Basis)
}

// remarkOnReading says where some words were not translated as they were typed.
func remarkOnReading(typed, repaired, longForm string) {
	if repaired != "" {
		remark("read %q as %q", typed, repaired)
	}
	if longForm != "" {
		remark("read %q as short for %q", typed, longForm)
	}
}
