package index

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"bilex/index/internal/counts"
	"bilex/index/internal/estimate"
	"bilex/models"
)

// Summary says what the store holds.
func (x *Index) Summary() (models.Summary, error) {
	e, view := x.engine.Load(), x.store.View
	totals, totalsErr := counts.Totals(view)
	state, stateErr := counts.LoadState(view)
	resources, resourcesErr := view.Resources()
	rejected, rejectedErr := view.Rejections()
	s := models.Summary{Documents: totals[counts.TotalAbstracts], Skipped: state.Skipped, Bytes: x.store.Bytes(),
		Collections: map[string]int{}, Languages: []models.LanguageSummary{}, Pairs: []models.PairSummary{},
		Resources: append([]models.ResourceInfo{}, resources...), Rejected: append([]models.Rejection{}, rejected...),
		Subwords: append([]models.Growth{}, e.Subwords.Growth...), Estimating: x.estimating.current()}
	for _, name := range slices.Sorted(maps.Keys(totals)) {
		if collection, ok := strings.CutPrefix(name, counts.TotalCollection); ok {
			s.Collections[collection] = totals[name]
		} else if lang, ok := strings.CutPrefix(name, counts.TotalLanguage); ok {
			l := models.LanguageSummary{Lang: models.Lang(lang), Documents: totals[name], Tokens: totals[counts.TotalTokens+lang]}
			if m := e.Morphology[l.Lang]; m != nil {
				l.Lemmas, l.Units = m.Lemmas, m.Units
			}
			s.Languages = append(s.Languages, l)
		}
	}
	for _, pair := range e.Pairs() {
		mixture := e.Mixture(pair)
		if mixture.Pairs > 0 {
			mixture.Basis = fmt.Sprintf("%s, %d words", mixture.Basis, mixture.Pairs)
		}
		s.Pairs = append(s.Pairs, models.PairSummary{Weights: estimate.Named(mixture.Weights), Basis: mixture.Basis,
			Pair: pair, Documents: totals[counts.PairTotal(pair)], Sentences: e.ParallelOf(pair).Pairs})
	}
	if err := x.room(0); err != nil {
		s.Paused = err.Error()
	}
	if !e.Finished.IsZero() {
		s.Estimated = &models.Estimation{Finished: e.Finished, Seconds: e.Seconds, Changes: state.Changes - e.Changes}
	}
	return s, errors.Join(totalsErr, stateErr, resourcesErr, rejectedErr)
}
