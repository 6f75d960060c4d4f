package search

import (
	"slices"

	"bilex/index/corpus"
	"bilex/index/counts"
	"bilex/index/lexicon"
	"bilex/storage"
)

const (
	// snippetTokens is about two lines, of which leadTokens come before the first match.
	snippetTokens = 36
	leadTokens    = 6
	// leastMarked is the probability from which a translation is marked.
	leastMarked = 0.05
)

// markedTerms returns the first slot of each index term that is likely enough to be marked.
func (s *search) markedTerms() map[uint32]int {
	slotOf := map[uint32]int{}
	for i, slot := range slices.Backward(s.query.slots()) {
		for name, probability := range slot {
			if term, known := s.index.number(name); known && probability >= leastMarked {
				slotOf[term] = i
			}
		}
	}
	return slotOf
}

// snippet returns a document's title, and the stretch of its text that matches most slots. slotOf is markedTerms.
func (s *search) snippet(side *storage.Side, slotOf map[uint32]int) (title, snippet lexicon.Marked) {
	tokens := counts.Sentence(s.index.language.Vocabulary.Forms(), side.Sentences.Items)
	matched := slices.Repeat([]int{-1}, len(tokens)) // each token's first slot
	for i, token := range side.Sentences.Items {
		for _, term := range s.collection.table.ofToken(token) {
			if slot, has := slotOf[term]; has && (matched[i] < 0 || slot < matched[i]) {
				matched[i] = slot
			}
		}
	}
	s.matchCharacters(tokens, matched)
	mark := func(from, to int) lexicon.Marked {
		return corpus.Mark(tokens[from:to], func(i int) bool { return matched[from+i] >= 0 })
	}
	first := 0
	if side.Titled {
		first = int(side.Sentences.Ends[0])
		title = mark(0, first)
	}
	start, most := first, 0
	for from := first; from < len(tokens); from++ {
		if matched[from] < 0 {
			continue
		}
		window := append([]int{-1}, matched[from:min(len(tokens), from+snippetTokens-leadTokens)]...)
		slices.Sort(window)
		if distinct := len(slices.Compact(window)); distinct > most {
			start, most = max(first, from-leadTokens), distinct
		}
	}
	end := min(len(tokens), start+snippetTokens)
	if start == end {
		return title, nil
	}
	snippet = mark(start, end)
	if start > first {
		snippet[0] = "… " + snippet[0]
	}
	if end < len(tokens) && len(snippet)%2 == 0 {
		snippet = append(snippet, " …")
	} else if end < len(tokens) {
		snippet[len(snippet)-1] += " …"
	}
	return title, snippet
}
