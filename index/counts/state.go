package counts

import "bilex/storage"

// State holds the store's counters. They are committed together with the abstracts that they count.
type State struct {
	Next    uint32 `json:"next"`    // the number of the next document
	Changes int    `json:"changes"` // abstracts ever added, revised or removed
	Reviews int    `json:"reviews"` // decisions ever made or undone, and changes to the glossary
	Skipped int    `json:"skipped"`
}

const stateNote = "state"

// LoadState reads the counters.
func LoadState(view storage.View) (state State, err error) {
	err = view.Note(stateNote, &state)
	return state, err
}

// Store adds the counters to a batch.
func (s State) Store(batch *storage.Batch) { batch.PutNote(stateNote, s) }
