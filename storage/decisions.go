package storage

import (
	"encoding/binary"
	"time"

	"bilex/models"
)

// Decisions lists a terminologist's decisions by the ids of their proposals.
func (v View) Decisions() ([]models.Decision, error) {
	return listJSON[models.Decision](v, decisionKey)
}

// PutDecision stores a decision.
func (b *Batch) PutDecision(d models.Decision) { b.setJSON(keyOf(decisionKey).text(d.ID), d) }

// DeleteDecision undoes one.
func (b *Batch) DeleteDecision(id string) { b.delete(keyOf(decisionKey).text(id)) }

// Shown returns what a proposal would add, as a report last showed it, or nothing.
func (v View) Shown(id string) (shown models.Addition, err error) {
	_, err = v.getJSON(keyOf(shownKey).text(id), &shown)
	return shown, err
}

// PutShown records what a report shows under an id.
func (b *Batch) PutShown(shown models.Addition) { b.setJSON(keyOf(shownKey).text(shown.ID), shown) }

// FirstSeen returns when each proposal was first in a report.
func (v View) FirstSeen() (map[string]time.Time, error) {
	seen := map[string]time.Time{}
	return seen, v.scan(keyOf(seenKey), keyOf(seenKey), func(k, value []byte) error {
		d := decoder{rest: value}
		seen[string(k[1:])] = time.UnixMilli(d.int())
		return damaged(k, d.err)
	})
}

// PutFirstSeen records that a proposal is in a report for the first time.
func (b *Batch) PutFirstSeen(id string, when time.Time) {
	b.set(keyOf(seenKey).text(id), binary.AppendVarint(nil, when.UnixMilli()))
}
