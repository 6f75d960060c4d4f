package review

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"slices"

	"bilex/models/answer"
	"bilex/storage"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

const (
	// A sample of 20 with at most 2 wrong passes nine times in a hundred if a quarter of the list is wrong,
	// and 92 times if a twentieth is.
	sampleSize = 20
	mostWrong  = 2

	// spotChecksNote names the store's note with the latest spot checks, the newest first.
	spotChecksNote = "spot checks"
	keptSpotChecks = 10
)

// storedSpotCheck is what a spot check listed.
type storedSpotCheck struct {
	ID     string      `json:"id"`
	Pair   record.Pair `json:"pair"`
	Sample []string    `json:"sample"` // ids
	Rest   [][2]string `json:"rest"`   // ids and states
}

// DrawSpotCheck divides proposals into a sample and the rest, and adds that to a batch. It leaves out new concepts
// without a parent, which cannot be accepted as they are.
//
// The seed is a hash of the list. So asking again gives no other sample, and a list that has changed gets an
// independent one.
func DrawSpotCheck(view storage.View, batch *storage.Batch, report answer.Report) (answer.SpotCheck, error) {
	listed := slices.DeleteFunc(report.Proposals, func(p answer.Proposal) bool { return p.Concept == "" })
	if len(listed) <= sampleSize {
		return answer.SpotCheck{}, refusal.Lackf("a spot check needs more than %d proposals with a concept or parent, "+
			"and these filters leave %d: decide on them one by one", sampleSize, len(listed))
	}
	hash := sha256.New()
	for _, p := range listed {
		hash.Write([]byte(p.State))
	}
	seed := [sha256.Size]byte(hash.Sum(nil))
	drawn := rand.New(rand.NewChaCha8(seed)).Perm(len(listed))[:sampleSize]

	check := answer.SpotCheck{ID: fmt.Sprintf("sc%.5x", seed), MostWrong: mostWrong}
	stored := storedSpotCheck{ID: check.ID, Pair: report.Pair}
	for i, p := range listed {
		if slices.Contains(drawn, i) {
			check.Sample = append(check.Sample, p)
			stored.Sample = append(stored.Sample, p.ID)
		} else {
			p.Examples = []answer.Example{}
			check.Rest = append(check.Rest, p)
			stored.Rest = append(stored.Rest, [2]string{p.ID, p.State})
		}
	}
	var latest []storedSpotCheck
	err := view.Note(spotChecksNote, &latest)
	latest = slices.DeleteFunc(latest, func(other storedSpotCheck) bool { return other.ID == check.ID })
	batch.PutNote(spotChecksNote, slices.Insert(latest, 0, stored)[:min(len(latest)+1, keptSpotChecks)])
	return check, err
}

// AcceptRest accepts those of a spot check's rest that are still open in the form in which it listed them.
func (s *Session) AcceptRest(r answer.AcceptRest) (result answer.AcceptedRest, err error) {
	var latest []storedSpotCheck
	if err := s.sources.View.Note(spotChecksNote, &latest); err != nil {
		return result, err
	}
	at := slices.IndexFunc(latest, func(check storedSpotCheck) bool { return check.ID == r.SpotCheck })
	if at < 0 {
		return result, refusal.Lackf("%.40q is not one of the last %d spot checks: draw a new one",
			r.SpotCheck, keptSpotChecks)
	}
	check := latest[at]
	right, err := s.judge(check.Sample)
	if err != nil {
		return result, err
	}
	open, err := s.open(check.Pair)
	if err != nil {
		return result, err
	}
	note := cmp.Or(r.Note, fmt.Sprintf("after a spot check in which %d of %d were right", right, len(check.Sample)))
	var entries []record.HistoryEntry
	for _, listed := range check.Rest {
		id, state := listed[0], listed[1]
		_, isDecided := s.decided[id]
		if p := open[id]; p == nil || isDecided || undecided(FormOf(&p.Placed().Proposal)).Fingerprint() != state {
			result.LeftOut++
			continue
		}
		review := answer.Review{ID: id, Action: record.Accept, State: state, By: r.By, Note: note}
		entry, err := s.decide(request{Review: review, spotCheck: check.ID})
		if err != nil {
			return result, err
		} else if entry != nil {
			entries = append(entries, *entry)
		}
	}
	if result.LeftOut == len(check.Rest) {
		return result, refusal.Lack("none of the rest of this spot check is still open as it was listed")
	}
	result.Accepted, err = s.finish(entries)
	return result, err
}

// judge returns how many of a sample were accepted as they were proposed. It fails unless the sample has passed.
func (s *Session) judge(sample []string) (right int, err error) {
	var undecided []string
	for _, id := range sample {
		if d, isDecided := s.decided[id]; !isDecided || d.SpotCheck != "" {
			undecided = append(undecided, id)
		} else if d.Action == record.Accept && d.Addition == d.Proposed {
			right++
		}
	}
	if len(undecided) > 0 {
		return 0, refusal.Lackf("accept or reject each of the sample first: %d of %d are left, such as %s",
			len(undecided), len(sample), undecided[0])
	}
	if wrong := len(sample) - right; wrong > mostWrong {
		return 0, refusal.Lackf("%d of the sample of %d were rejected or corrected, and at most %d may be: "+
			"draw a spot check with a higher confidence, or of one kind", wrong, len(sample), mostWrong)
	}
	return right, nil
}
