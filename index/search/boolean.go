package search

import "bilex/index/syntax/boolean"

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
			return s.newSet(), nil
		case own == nil:
		case found == nil:
			found = own
		default:
			found.combine(n.Operator, own)
		}
	}
	return found, nil
}

// matchingGroup returns the documents that have an accepted translation, in any inflection.
func (s *search) matchingGroup(g *Group) (found documentSet, err error) {
	if len(g.Translations) == 0 {
		return nil, nil
	}
	found = s.newSet()
	for _, c := range g.Accepted {
		words := s.index.wordsOf(c, g.Truncated)
		candidates, err := s.withAll(words)
		if err != nil {
			return nil, err
		}
		for id := range candidates.all {
			if found.has(id) || !s.among.has(id) {
				continue
			}
			matches := true
			if len(words) > 1 && !s.query.WordsApart {
				if matches, err = s.hasPhrase(id, words, s.characters(c)); err != nil {
					return nil, err
				}
			}
			if matches {
				found.add(id)
			}
		}
	}
	return found, nil
}

// withAll returns the documents that have, for each content word, one of its index terms.
func (s *search) withAll(words []phraseWord) (found documentSet, err error) {
	for _, word := range words {
		if word.grammatical {
			continue
		}
		own := s.newSet()
		for _, term := range word.terms {
			list, err := s.postings(term)
			if err != nil {
				return nil, err
			}
			for document := range list.All() {
				own.add(document)
			}
		}
		if found != nil {
			own.combine(boolean.And, found)
		}
		found = own
	}
	return found, nil
}
