package storage

import (
	"encoding/binary"
	"slices"
	"time"

	"bilex/storage/record"
)

// Decisions lists a terminologist's decisions by the ids of their proposals.
func (v View) Decisions() ([]record.Decision, error) {
	return listJSON[record.Decision](v, decisionKey)
}

// PutDecision stores a decision.
func (b *Batch) PutDecision(d record.Decision) {
	d.Status, d.State = "", "" // a loaded archive may have them
	b.setJSON(keyOf(decisionKey).text(d.ID), d)
}

// DeleteDecision removes the decision in force. Its history stays.
func (b *Batch) DeleteDecision(id string) { b.delete(keyOf(decisionKey).text(id)) }

// History returns the steps of the decisions on an id, oldest first. Releases up to 1.1.0 stored none.
func (v View) History(id string) (history []record.HistoryEntry, err error) {
	_, err = v.getJSON(keyOf(historyKey).text(id), &history)
	return history, err
}

// Histories returns the history of each id that has one.
func (v View) Histories() ([][]record.HistoryEntry, error) {
	return listJSON[[]record.HistoryEntry](v, historyKey)
}

// PutHistory stores the whole history of an id.
func (b *Batch) PutHistory(id string, history []record.HistoryEntry) {
	b.setJSON(keyOf(historyKey).text(id), history)
}

// Shown is what a proposal would add, and where, as a report showed it.
type Shown struct {
	record.Addition
	Path string `json:"path,omitempty"`
}

type shownRecord struct {
	Shown
	Earlier []Shown `json:"earlier,omitempty"`
}

// Shown returns each form in which reports have shown a proposal, the latest first.
func (v View) Shown(id string) ([]Shown, error) {
	var record shownRecord
	if _, err := v.getJSON(keyOf(shownKey).text(id), &record); err != nil || record.ID == "" {
		return nil, err
	}
	return append([]Shown{record.Shown}, record.Earlier...), nil
}

// AllShown returns every form in which any proposal has been shown.
func (v View) AllShown() (all []record.Addition, err error) {
	records, err := listJSON[shownRecord](v, shownKey)
	for _, record := range records {
		for _, shown := range append(record.Earlier, record.Shown) {
			all = append(all, shown.Addition)
		}
	}
	return all, err
}

// PutShown records what a report shows under an id, and keeps the other forms that were shown before.
func (b *Batch) PutShown(shown Shown, before []Shown) {
	earlier := slices.DeleteFunc(slices.Clone(before), func(form Shown) bool { return form == shown })
	b.setJSON(keyOf(shownKey).text(shown.ID), shownRecord{shown, earlier})
}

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
