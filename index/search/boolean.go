package search

import (
	"maps"
	"slices"

	"bilex/index/lexicon"
	"bilex/index/sparse"
	"bilex/index/syntax/boolean"
)

// documentSet is a set of document numbers.
type documentSet map[uint32]bool

func (a documentSet) keep(b documentSet, inBoth bool) {
	maps.DeleteFunc(a, func(id uint32, _ bool) bool { return b[id] != inBoth })
}

// matching returns the documents that a node of a Boolean query finds. It is nil if none of the node's
// groups has a translation, as when the user has taken them out.
func (s *search) matching(n boolean.Node) (found documentSet, err error) {
	if n.Operator == "" {
		return s.matchingGroup(&s.query.Groups[n.Group])
	}
	for i, operand := range n.Operands {
		own, err := s.matching(operand)
		switch {
		case err != nil:
			return nil, err
		case own == nil && i == 0 && n.Operator == boolean.Not:
			return documentSet{}, nil
		case own == nil:
		case found == nil:
			found = own
		case n.Operator == boolean.Or:
			maps.Copy(found, own)
		default:
			found.keep(own, n.Operator == boolean.And)
		}
	}
	return found, nil
}

// matchingGroup returns the documents that have an accepted translation: all its words, in any
// inflection, and in a row if it was quoted.
func (s *search) matchingGroup(g *Group) (found documentSet, err error) {
	if len(g.Translations) == 0 {
		return nil, nil
	}
	found = documentSet{}
	for _, c := range g.Accepted {
		words := s.index.wordsOf(c, g.Truncated)
		own, err := s.withAll(words)
		if err != nil {
			return nil, err
		}
		if !g.Quoted {
			maps.Copy(found, own)
			continue
		}
		own.keep(found, false)
		for id := range own {
			inRow, err := s.hasPhrase(id, words, s.characters(c))
			if err != nil {
				return nil, err
			}
			if inRow {
				found[id] = true
			}
		}
	}
	return found, nil
}

// withAll returns the documents that have, for each word, one of its index terms.
func (s *search) withAll(words [][]string) (found documentSet, err error) {
	for i, terms := range words {
		own := documentSet{}
		for _, term := range terms {
			list, err := s.postings(term)
			if err != nil {
				return nil, err
			}
			for document := range list.All {
				own[document] = true
			}
		}
		if i > 0 {
			own.keep(found, true)
		}
		found = own
	}
	return found, nil
}

// hasPhrase reports whether a document has some words, or their characters, in a row. Function words between
// them do not count, and one compound may hold several.
func (s *search) hasPhrase(id uint32, words [][]string, characters string) (bool, error) {
	if len(words) == 1 {
		return true, nil
	}
	doc, err := s.index.store.View.Document(id)
	if err != nil || doc == nil {
		return false, err
	} else if s.occurrences(characters, doc) > 0 {
		return true, nil
	}
	positions := make([][]uint32, len(words))
	table := &s.collection.table
	table.each(doc.Side(s.index.lang), func(position, term uint32) {
		for i, terms := range words {
			if slices.Contains(terms, table.names[term]) {
				positions[i] = append(positions[i], position)
			}
		}
	})
	reached := positions[0]
	for _, own := range positions[1:] {
		reached = slices.DeleteFunc(own, func(at uint32) bool {
			return !slices.Contains(reached, at) && !slices.Contains(reached, at-1)
		})
	}
	return len(reached) > 0, nil
}

// wordsOf returns the index terms that may stand for each content word of a translation.
func (x *Index) wordsOf(c lexicon.Candidate, truncated bool) (words [][]string) {
	for _, term := range x.Terms(c) {
		words = append(words, []string{term})
	}
	if last := len(words) - 1; truncated && last >= 0 {
		words[last] = append(words[last], x.Completions(c)...)
	}
	return words
}

// leastScore is the score of a document that matches a Boolean query, but gets no score from the ranking.
const leastScore = 1e-6

// leastScores returns the clause that gives each of the documents leastScore.
func (a documentSet) leastScores() (l listed) {
	for _, document := range slices.Sorted(maps.Keys(a)) {
		l = append(l, sparse.Cell{ID: document, Value: leastScore})
	}
	return l
}
