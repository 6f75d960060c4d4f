package engine

import (
	"cmp"
	"context"
	"time"

	"bilex/daemon/engine/trend"
	"bilex/index/counts"
	"bilex/models/answer"
	"bilex/models/translate"
	"bilex/storage/record"
)

// Brief summarises the time between a report's Since and its Made: the new abstracts, the decisions, and the terms
// that have become more frequent. The caller adds the counts of proposals.
func (r *Reviews) Brief(ctx context.Context, report answer.Report) (*answer.Brief, error) {
	brief := &answer.Brief{First: report.Since.Unix() <= 0, Reviewers: map[string]int{}, Rising: []answer.RisingTerm{}}
	fresh, err := r.arrivedBetween(report.Since, report.Made, brief)
	if err != nil {
		return nil, err
	}
	err = r.index.Export(func(t *translate.Translator) error {
		store := t.Sources.Store
		decisions, err := store.View.Decisions()
		if err != nil {
			return err
		}
		countDecisions(decisions, report, brief)
		if err := trend.Count(store.View, fresh, brief); err != nil {
			return err
		}
		lang := report.To
		if brief.Languages[report.From] > brief.Languages[report.To] {
			lang = report.From
		}
		rising, err := trend.Rising(ctx, store, t.Sources.Thesauri, lang, fresh)
		brief.Rising = append(brief.Rising, rising...)
		return err
	})
	return brief, err
}

// arrivedBetween returns the documents that were stored between two times.
// Release 1.0.0 did not date them, so it notes in the brief from when on the dates are known.
func (r *Reviews) arrivedBetween(since, until time.Time, brief *answer.Brief) (trend.Range, error) {
	x := r.index
	x.writing.Lock() // otherwise a batch that is dated but not yet committed would be in no report
	defer x.writing.Unlock()
	state, stateErr := counts.LoadState(x.store.View)
	oldest, oldestErr := x.store.ArrivalFrom(time.Time{})
	first, firstErr := x.store.ArrivalFrom(since)
	end, endErr := x.store.ArrivalFrom(until)
	fresh := trend.Range{First: state.Next, End: state.Next}
	if end != nil {
		fresh.End = end.First
	}
	if first != nil {
		fresh.First = first.First
	}
	switch {
	case brief.First:
		fresh.First = 0
	case oldest == nil && state.Next > 0:
		brief.DatedFrom = until
	case oldest != nil && oldest.First > 0 && since.Before(oldest.Time):
		brief.DatedFrom = oldest.Time
	}
	fresh.First = min(fresh.First, fresh.End)
	return fresh, cmp.Or(stateErr, oldestErr, firstErr, endErr)
}

// countDecisions counts the decisions that were made in a report's period, on terms in its languages.
func countDecisions(decisions []record.Decision, report answer.Report, brief *answer.Brief) {
	inPair := func(lang record.Lang) bool { return lang == "" || lang == report.From || lang == report.To }
	for _, d := range decisions {
		if d.Made.Before(report.Since) || !d.Made.Before(report.Made) || !inPair(d.Lang) || !inPair(d.OtherLang) {
			continue
		}
		if d.Action == record.Accept {
			brief.Accepted++
		} else {
			brief.Rejected++
		}
		if d.By != "" {
			brief.Reviewers[d.By]++
		}
	}
}
