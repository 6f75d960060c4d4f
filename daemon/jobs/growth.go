package jobs

import (
	"context"
	"time"

	"bilex/models/answer"
)

const (
	growthNote = "growth"
	// growthStep is how often the store's size is measured.
	growthStep = 10 * time.Second
)

// Growth records the size of the store over time, for the page's chart.
type Growth struct{ Env }

// SizeReading is how much the store held at one time.
type SizeReading struct {
	Time time.Time `json:"time"`
	storeSize
}

type storeSize struct {
	Abstracts int `json:"abstracts"`
	Sentences int `json:"sentences"` // aligned pairs
	Lemmas    int `json:"lemmas"`
}

func readingOf(s answer.Summary, now time.Time) SizeReading {
	r := SizeReading{now.Truncate(time.Second), storeSize{Abstracts: s.Documents}}
	for _, p := range s.Pairs {
		r.Sentences += p.Sentences
	}
	for _, l := range s.Languages {
		r.Lemmas += l.Lemmas
	}
	return r
}

// Readings returns the recorded readings, oldest first, followed by one of now.
func (g Growth) Readings(now time.Time) (readings []SizeReading, paused bool, err error) {
	summary, err := g.Index.Summary()
	if err == nil {
		err = g.Index.Note(growthNote, &readings)
	}
	return append(readings, readingOf(summary, now)), summary.Paused != "", err
}

// run records a reading whenever the store has changed.
func (g Growth) run(ctx context.Context) {
	var measured time.Time
	g.repeat(ctx, "growth", func(now time.Time) error {
		if now.Sub(measured) < growthStep {
			return nil
		}
		measured = now
		readings, paused, err := g.Readings(now)
		if n := len(readings); err != nil || paused || n > 1 && readings[n-1].storeSize == readings[n-2].storeSize {
			return err
		}
		return g.Index.PutNote(growthNote, thin(readings, now))
	})
}

// thin keeps the first reading, all of the last hour, the last of each hour for two days,
// and the last of each day before that.
func thin(readings []SizeReading, now time.Time) (kept []SizeReading) {
	for i, r := range readings {
		var span time.Duration
		if age := now.Sub(r.Time); age > 48*time.Hour {
			span = 24 * time.Hour
		} else if age > time.Hour {
			span = time.Hour
		}
		if i == 0 || i == len(readings)-1 || !r.Time.Truncate(span).Equal(readings[i+1].Time.Truncate(span)) {
			kept = append(kept, r)
		}
	}
	return kept
}
