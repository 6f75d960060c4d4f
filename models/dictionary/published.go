package dictionary

import (
	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/models/evidence"
)

// equiprobable is the papers' P3: every listed translation is as likely as any other.
type equiprobable struct{}

func (equiprobable) Candidates(d *evidence.Direction, term morph.Term) ([]lexicon.Candidate, error) {
	row, _ := Of(d).Listed.Row(d.Side, term.Key)
	for i := range row {
		row[i].Score = 1 / float64(len(row))
	}
	return row, nil
}
