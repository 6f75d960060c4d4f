package search

import (
	"maps"
	"slices"
	"strings"

	"bilex/index/lexicon"
	"bilex/index/sparse"
	"bilex/index/syntax/boolean"
	"bilex/models/answer"
	"bilex/models/translate"
)

// documentSet is document numbers.
type documentSet map[uint32]bool

func (a documentSet) keep(b documentSet, inBoth bool) {
	maps.DeleteFunc(a, func(id uint32, _ bool) bool { return b[id] != inBoth })
}

// matching returns the documents that a node of a Boolean query finds. It is nil if the reader has taken out all of the node's words.
func (s *search) matching(segments []*translate.Segment, n boolean.Node) (found documentSet, err error) {
	if n.Operator == "" {
		return s.matchingGroup(&segments[n.Group].Group)
	}
	for i, operand := range n.Operands {
		own, err := s.matching(segments, operand)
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

// matchingGroup returns the documents that have a likely translation: all its words, in any
// inflection, and in a row if it was quoted.
func (s *search) matchingGroup(g *answer.Group) (found documentSet, err error) {
	if len(g.Translations) == 0 {
		return nil, nil
	}
	found = documentSet{}
	for _, c := range g.Likely() {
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

// hasPhrase reports whether a document has some words, or their characters, in a row. Function words between them do not
// count, and one compound may hold several.
func (s *search) hasPhrase(id uint32, words [][]string, characters string) (bool, error) {
	if len(words) == 1 {
		return true, nil
	}
	doc, err := s.direction.Store.View.Document(id)
	if err != nil || doc == nil {
		return false, err
	} else if s.occurrences(characters, doc) > 0 {
		return true, nil
	}
	positions := make([][]uint32, len(words))
	index := &s.collection.index
	index.each(doc.Side(s.direction.Pair.To), func(position, term uint32) {
		for i, terms := range words {
			if slices.Contains(terms, index.names[term]) {
				positions[i] = append(positions[i], position)
			}
		}
	})
	reached := positions[0]
	for _, own := range positions[1:] {
		reached = slices.DeleteFunc(own, func(at uint32) bool { return !slices.Contains(reached, at) && !slices.Contains(reached, at-1) })
	}
	return len(reached) > 0, nil
}

// wordsOf returns the index terms that may stand for each content word of a translation.
func (x *termIndex) wordsOf(c lexicon.Candidate, truncated bool) (words [][]string) {
	for _, term := range x.ofTranslation(c) {
		words = append(words, []string{term})
	}
	if last := len(words) - 1; truncated && last >= 0 {
		words[last] = append(words[last], x.completions(c)...)
	}
	return words
}

// completions returns the index terms of the words that begin with a translation's last word.
func (x *termIndex) completions(c lexicon.Candidate) (terms []string) {
	prefix := x.language.Profile.Key(c.Text[strings.LastIndexAny(c.Text, " -")+1:])
	known := &x.language.Morphology.Words
	first, end := known.WithPrefix(prefix)
	add := func(key string) {
		if prefix != "" && strings.HasPrefix(key, prefix) && !strings.ContainsAny(key, " -") {
			terms = append(terms, x.ofUnit(key)...)
		}
	}
	for id := first; id < end; id++ {
		add(known.At(id))
	}
	for number := x.language.Morphology.Known; number < x.language.Vocabulary.Words(); number++ {
		add(x.language.Vocabulary.Key(number))
	}
	slices.Sort(terms)
	return slices.Compact(terms)
}

// excluded returns the groups that stand after a NOT. They say nothing of how good a hit is.
func excluded(n boolean.Node, negative bool) (groups []int) {
	if n.Operator == "" && negative {
		return []int{n.Group}
	}
	for i, operand := range n.Operands {
		groups = append(groups, excluded(operand, negative || n.Operator == boolean.Not && i > 0)...)
	}
	return groups
}

// leastScore is that of a document that a Boolean query finds, and that no ranking has scored.
const leastScore = 1e-6

// leastScores returns the clause that gives each of the documents leastScore.
func (a documentSet) leastScores() (l listed) {
	for _, document := range slices.Sorted(maps.Keys(a)) {
		l = append(l, sparse.Cell{ID: document, Value: leastScore})
	}
	return l
}
