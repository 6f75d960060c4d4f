package placement

import (
	"math/bits"
	"slices"

	"bilex/index/sparse"
)

// The sources: ways to find concepts that resemble a term. Each gives a similarity between 0 and 1. In the comments,
// "they" are the concepts and "it" is the term.
const (
	byWords      = iota // their terms share its words, or words spelled like them
	byHead              // they have its head
	byModifiers         // they have other words of it, and not its head
	byPattern           // they have its head, and in place of the rest words that are as rare
	byBroader           // it has all the words of one of their terms
	byNarrower          // one of their terms has all its words
	bySpelling          // they have words that are spelled like its words
	byEnding            // their head ends as its head does
	byUsage             // they have words that are used like its words
	byTopic             // its abstracts have their words
	byDefinition        // their definition shares its words
	byMention           // their definition names it
	byClass             // the abstracts call it a kind of them
	similaritySources
)

const (
	// A source returns up to mostSimilar concepts, or mostTied if it tends to have many ties. It picks them from
	// termsPerConcept times as many terms.
	mostSimilar     = 30
	mostTied        = 80
	termsPerConcept = 3
	// A word that only resembles one of the query's is skipped if more than mostTermsOfLikeWord terms contain it.
	mostTermsOfLikeWord = 200
	// The weights of a similarly spelled word and of each of the mostTopicWords, relative to a word of the query.
	spelledWeight  = 0.7
	topicWeight    = 0.5
	mostTopicWords = 20
)

// findSimilarConcepts asks every source.
func (q *query) findSimilarConcepts() {
	x := q.index
	sums := sparse.BorrowAccumulator(x.headings.Keys.Len())
	defer sums.Return()
	for _, w := range q.words {
		if w.id != noWord {
			sums.AddEach(x.terms.At(w.id), sqrt(w.share)*x.idf[w.id])
		}
	}
	sharing := q.cosines(sums)
	q.sortBySharedWords(sharing)

	for _, w := range q.words {
		q.addLike(sums, w.spelled, sqrt(w.share)*spelledWeight)
	}
	spelled := q.cosines(sums)
	sums.AddScaled(sharing, 1)
	sums.AddScaled(spelled, 1)
	q.similar[byWords] = q.concepts(sums.Drain(), mostSimilar)
	q.similar[bySpelling] = q.concepts(spelled, mostSimilar)
	q.similar[byEnding] = q.concepts(x.endings.similar(q.words[q.head].unit), mostTied)

	if whole := x.usedLike(q.Term.Key); len(whole) > 0 {
		q.addLike(sums, whole, 1)
	} else {
		for _, w := range q.words {
			q.addLike(sums, x.usedLike(w.unit), sqrt(w.share))
		}
	}
	q.similar[byUsage] = q.concepts(q.cosines(sums), mostSimilar)

	q.addLike(sums, q.topicWords.Largest(mostTopicWords), topicWeight)
	q.similar[byTopic] = q.concepts(q.cosines(sums), mostSimilar)
	q.searchDefinitions()
	q.findClasses()
}

// addLike adds each word's weighted value to the terms that contain it.
func (q *query) addLike(sums *sparse.Accumulator, words []sparse.Cell, weight float32) {
	for _, c := range words {
		if keys := q.index.terms.At(c.ID); len(keys) <= mostTermsOfLikeWord {
			sums.AddEach(keys, weight*c.Value*q.index.idf[c.ID])
		}
	}
}

// cosines drains sums by term, and divides each by its term's length.
func (q *query) cosines(sums *sparse.Accumulator) []sparse.Cell {
	terms := slices.Clone(sums.Drain())
	for i, c := range terms {
		terms[i].Value /= q.index.lengths[c.ID]
	}
	return terms
}

// concepts gives each concept the squared score of its best term, and keeps the best n. It reorders terms.
func (q *query) concepts(terms []sparse.Cell, n int) (concepts []sparse.Cell) {
	seen := sparse.BorrowAccumulator(q.tree.len())
	defer seen.Return()
	terms = sparse.Top(terms, termsPerConcept*n)
	concepts = make([]sparse.Cell, 0, min(n, len(terms)))
	for _, c := range terms {
		for _, concept := range q.index.headings.Concepts.At(c.ID) {
			if len(concepts) == n {
				return concepts
			} else if seen.Values[concept] == 0 && !q.tree.hides(concept) {
				seen.Add(concept, 1)
				concepts = append(concepts, sparse.Cell{ID: concept, Value: min(1, c.Value*c.Value)})
			}
		}
	}
	return concepts
}

// sortBySharedWords divides the terms that share a word with the query among the sources byHead, byModifiers,
// byPattern, byBroader and byNarrower, according to which words they share.
func (q *query) sortBySharedWords(terms []sparse.Cell) {
	x := q.index
	var sorted [similaritySources][]sparse.Cell
	for _, c := range terms {
		words := x.termWords.At(c.ID)
		var shared uint // a bit for each word of the query
		var rarestOther float32
		for _, word := range words {
			if at := q.find(word); at >= 0 {
				shared |= 1 << at
			} else {
				rarestOther = max(rarestOther, x.idf[word])
			}
		}
		if shared&(1<<q.head) == 0 {
			sorted[byModifiers] = append(sorted[byModifiers], c)
		} else if words[x.heads[c.ID]] == q.shape.head {
			sorted[byHead] = append(sorted[byHead], c)
			if score := q.patternScore(c.ID, shared, rarestOther); score > 0 {
				sorted[byPattern] = append(sorted[byPattern], sparse.Cell{ID: c.ID, Value: score})
			}
		}
		if rarestOther == 0 {
			sorted[byBroader] = append(sorted[byBroader], c)
		} else if bits.OnesCount(shared) == len(q.words) {
			sorted[byNarrower] = append(sorted[byNarrower], c)
		}
	}
	for _, source := range []int{byHead, byModifiers, byBroader, byNarrower} {
		q.similar[source] = q.concepts(sorted[source], mostSimilar)
	}
	q.similar[byPattern] = q.concepts(sorted[byPattern], mostTied)
}

const (
	// otherDigitFactor marks down a term that has a digit where the query has none, or the reverse.
	otherDigitFactor = 0.7
	// Ties are broken by a hash, which changes a score by at most tieSpread. Otherwise the alphabet would decide.
	tieSpread = 1.0 / 16
	// goldenRatio, in 32 bits, is the multiplier of that hash.
	goldenRatio = 0x9e3779b1
)

// patternScore is based on the share of words in which a term agrees with the query. The rarest unshared word of each
// counts as agreeing to the degree that the two are equally rare, so one gene's name can stand in for another's.
func (q *query) patternScore(key uint32, shared uint, rarestOther float32) float32 {
	var rarestOwn float32
	for at := range q.words {
		if shared&(1<<at) == 0 {
			rarestOwn = max(rarestOwn, q.words[at].idf)
		}
	}
	if rarestOwn == 0 || rarestOther == 0 {
		return 0
	}
	agreeing := float32(bits.OnesCount(shared)) + min(rarestOwn, rarestOther)/max(rarestOwn, rarestOther)
	share := agreeing / float32(max(len(q.index.termWords.At(key)), len(q.words)))
	if q.shape.digit != q.index.digits[key] {
		share *= otherDigitFactor
	}
	hash := float32(key*goldenRatio) / (1 << 32)
	return share * share * (1 - tieSpread*hash)
}
