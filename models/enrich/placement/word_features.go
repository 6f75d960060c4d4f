package placement

import "bilex/index/sparse"

// The places, in or around a candidate, where a word of the term can occur.
const (
	inTerms = iota
	inDefinition
	inAncestors
	inSomeChild
	shareOfChildren         // of its children, those with the word in a term
	shareOfWord             // of the concepts with the word, those that are its children
	shareOfChildDefinitions // of its children, those with the word in their definition
	commonBelow             // how much commoner the word is below it than in the whole thesaurus
	nearest                 // how near to it the word is found at all
	places
)

// How those features are summed up over the term's words.
const (
	ofHead      = iota
	ofModifiers // the weighted mean
	ofAll       // likewise
	ofWeakest
	summaries
)

const (
	// mostCountedBelow bounds the concepts with a word whose ancestors are visited.
	mostCountedBelow = 200
	// sizeSmoothing is added to the size of a branch, and largeLogRatio brings commonBelow to about 1.
	sizeSmoothing = 3
	largeLogRatio = 8
	// The value of the feature nearest for each place. It is 1 for a word in the candidate's own terms.
	nearInChild, nearInDefinition, nearInAncestor, nearBelow = 0.7, 0.6, 0.5, 0.4
)

func (q *query) setWordFeatures(concepts []uint32, rows *featureTable) {
	x, tree := q.index, q.tree
	var sums [5]*sparse.Accumulator
	defer borrow(sums[:], tree.len())()
	named, defined, children, definedChildren, below := sums[0], sums[1], sums[2], sums[3], sums[4]
	var childCounts, sizes [mostCandidates]float32
	for i, concept := range concepts {
		childCounts[i], sizes[i] = float32(len(tree.childrenOf(concept))), float32(tree.size(concept))
	}
	for at, w := range q.words {
		with := x.named.At(w.id)
		step := stride(len(with), mostCountedBelow)
		for i, concept := range with {
			if !tree.hides(concept) {
				named.Add(concept, 1)
				children.AddEach(tree.parentsOf(concept), 1)
				if i%step == 0 {
					below.AddEach(tree.ancestors.At(concept), float32(step))
				}
			}
		}
		for _, concept := range x.defined.At(w.id) {
			if !tree.hides(concept) {
				defined.Add(concept, 1)
				definedChildren.AddEach(tree.parentsOf(concept), 1)
			}
		}
		uses := float32(w.concepts + 1)
		for i, concept := range concepts {
			v := [places]float32{
				inTerms:                 named.Values[concept],
				inDefinition:            defined.Values[concept],
				inSomeChild:             one(children.Values[concept] > 0),
				shareOfChildren:         sqrt(children.Values[concept] / (childCounts[i] + 1)),
				shareOfWord:             sqrt(children.Values[concept] / uses),
				shareOfChildDefinitions: sqrt(definedChildren.Values[concept] / (childCounts[i] + 1)),
			}
			for _, ancestor := range tree.ancestors.At(concept) {
				v[inAncestors] = max(v[inAncestors], named.Values[ancestor])
			}
			if count := below.Values[concept]; count > 0 {
				v[commonBelow] = log(1+count/(sizes[i]+sizeSmoothing)*float32(tree.len())/uses) / largeLogRatio
			}
			v[nearest] = max(v[inTerms], nearInChild*v[inSomeChild],
				nearInDefinition*v[inDefinition], nearInAncestor*v[inAncestors],
				nearBelow*one(v[commonBelow]+v[shareOfChildDefinitions] > 0))
			q.summarise(at, &v, rows[i][firstWordFeature:])
		}
		for _, s := range sums {
			s.Reset()
		}
	}
}

// summarise adds the features of one of the query's words to those of the words before it.
func (q *query) summarise(word int, values *[places]float32, features []float32) {
	share := q.words[word].share
	for place, value := range values {
		s := features[place*summaries:][:summaries]
		if word == q.head {
			s[ofHead] = value
		} else {
			s[ofModifiers] += value * share / (1 - q.words[q.head].share)
		}
		s[ofAll] += value * share
		if word == 0 || value < s[ofWeakest] {
			s[ofWeakest] = value
		}
	}
}
