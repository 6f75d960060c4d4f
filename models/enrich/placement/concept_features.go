package placement

import "slices"

const (
	// How the candidate's terms compare with the query. Shares of a term's words are weighted by their rarity.
	isPhraseHead = firstConceptFeature + iota
	isCompoundHead
	sameHead
	sameWords
	covered // the share of a term that the query has
	coveredWholly
	preferredCovered
	preferredCoveredWholly
	preferredMissing // how many words of the preferred term the query lacks
	parentWordShare  // covered, with the words that parents of the query's words have (related_words.go)
	leastParentWord
	fellowWordShare
	topicWordShare

	// The share of its children whose preferred term is like the query in some way.
	childrenOfLength
	childrenWithHead
	childrenWithEnding
	childrenOfNumber
	childrenWithDigit
	childrenKeepingHead // that have the candidate's own head; negative if the query does not

	// The candidate alone.
	termLength
	inflected // a plural names a class
	childCount
	childless
	leafShare
	descendantCount
	ancestorCount
	isRoot

	// The query alone.
	queryLength
	queryKnown
	queryInflected
	queryWithDigit
	queryHeadCount
	queryDocumentCount
	queryUsed
	constant
	featureCount
)

// Counts are scaled so that these values give a feature of 1.
const (
	longTerm        = 4
	manyChildren    = 50
	manyDescendants = 400
	manyAncestors   = 20
	manyUses        = 300
)

const (
	// mostComparedChildren bounds the children that are read.
	mostComparedChildren = 12
	// Terms from comparedLength words on count as equally long.
	comparedLength = 3
)

func (q *query) setConceptFeatures(concept uint32, v *[featureCount]float32) {
	v[isPhraseHead] = one(slices.Contains(q.phraseHeads, concept))
	v[isCompoundHead] = one(slices.Contains(q.compoundHeads, concept))
	for n, key := range q.index.headings.Of.At(concept) {
		q.compareTerm(key, n == 0, v)
	}
	children, depth := q.tree.childrenOf(concept), q.tree.depth(concept)
	q.compareChildren(concept, children, v)

	own := q.index.shapes[concept]
	v[termLength] = float32(min(own.length, longTerm)) / longTerm
	v[inflected] = one(own.inflected)
	v[childCount] = logScale(len(children), manyChildren)
	v[childless] = one(len(children) == 0)
	v[descendantCount] = logScale(q.tree.size(concept), manyDescendants)
	v[ancestorCount] = logScale(depth, manyAncestors)
	v[isRoot] = one(depth == 0)

	v[queryLength] = float32(min(q.shape.length, longTerm)-1) / (longTerm - 1)
	for _, w := range q.words {
		v[queryKnown] += w.share * one(w.concepts > 0)
	}
	v[queryInflected] = one(q.shape.inflected)
	v[queryWithDigit] = one(q.shape.digit)
	v[queryHeadCount] = logScale(q.words[q.head].concepts, manyUses)
	v[queryDocumentCount] = logScale(q.documents, manyUses)
	v[queryUsed] = one(q.Used)
	v[constant] = 1
}

// compareTerm raises the features that one of a candidate's terms gives.
func (q *query) compareTerm(key uint32, preferred bool, v *[featureCount]float32) {
	x := q.index
	words := x.termWords.At(key)
	if len(words) == 0 {
		return
	}
	var shared, parent, fellow, topic float32
	least, missing := float32(1), 0
	for _, word := range words {
		share := x.idf[word] * x.idf[word] / (x.lengths[key] * x.lengths[key])
		if q.find(word) >= 0 {
			shared += share
			continue
		}
		missing++
		above := sqrt(min(1, q.parentWords.Values[word]))
		least = min(least, above)
		parent += share * above
		fellow += share * sqrt(q.fellowWords.Values[word])
		topic += share * q.topicWords.Values[word]
	}
	v[sameHead] = max(v[sameHead], one(x.head(key) == q.shape.head))
	v[sameWords] = max(v[sameWords], one(missing == 0 && len(words) >= len(q.words)))
	v[covered] = max(v[covered], shared)
	v[coveredWholly] = max(v[coveredWholly], one(missing == 0))
	v[fellowWordShare] = max(v[fellowWordShare], shared+fellow)
	v[topicWordShare] = max(v[topicWordShare], topic)
	if preferred {
		v[preferredCovered] = shared
		v[preferredCoveredWholly] = one(missing == 0)
		v[preferredMissing] = float32(min(missing, longTerm)) / longTerm
		v[parentWordShare] = shared + parent
		v[leastParentWord] = least
	}
}

func (q *query) compareChildren(concept uint32, children []uint32, v *[featureCount]float32) {
	step := stride(len(children), mostComparedChildren)
	share := 1 / float32(1+(len(children)+step-1)/step)
	for i := 0; i < len(children); i += step {
		v[leafShare] += share * one(len(q.tree.childrenOf(children[i])) == 0)
		child := q.index.shapes[children[i]]
		if child.length == 0 {
			continue
		}
		v[childrenOfLength] += share * one(min(child.length, comparedLength) == min(q.shape.length, comparedLength))
		v[childrenWithHead] += share * one(child.head == q.shape.head)
		v[childrenWithEnding] += share * child.sharedEnding(q.shape)
		v[childrenOfNumber] += share * one(child.inflected == q.shape.inflected)
		v[childrenWithDigit] += share * one(child.digit && q.shape.digit)
		v[childrenKeepingHead] += share * one(child.head == q.index.shapes[concept].head) * (2*v[sameHead] - 1)
	}
}
