package placement

import (
	"math"
	"slices"

	"bilex/models"
)

// The sources of concepts that are like a term.
const (
	byWords = iota
	bySuffix
	byUsage
	byTopic
	similaritySources
)

// How such a concept stands to a candidate parent.
const (
	asChild = iota
	asSelf
	asGrandchild
	inBranch
	inRoot
	relations
)

// The features of a candidate parent: one for each source and relation, and then these.
const (
	headFeature = similaritySources*relations + iota
	compoundHeadFeature
	sizeFeature
	childlessFeature
	depthFeature
	placementFeatureCount
)

// placementPrior is where fitting starts, and what serves a thesaurus too small to fit on.
func placementPrior() []float64 {
	prior := make([]float64, placementFeatureCount)
	for source, weights := range [similaritySources][relations]float64{
		byWords:  {asChild: 4, asSelf: 3, asGrandchild: 1, inBranch: 1, inRoot: 0.5},
		bySuffix: {asChild: 4, asSelf: 1, asGrandchild: 1, inBranch: 1, inRoot: 1},
		byUsage:  {asChild: 2, asSelf: 1, asGrandchild: 1, inBranch: 1, inRoot: 1},
		byTopic:  {asChild: 2, asSelf: 2, asGrandchild: 1, inBranch: 1},
	} {
		copy(prior[source*relations:], weights[:])
	}
	prior[headFeature] = 5
	prior[compoundHeadFeature] = 4
	prior[sizeFeature] = 2
	prior[childlessFeature] = -1
	return prior
}

const (
	noConcept uint32 = math.MaxUint32
	// mostCandidateParents get features. They are those with most votes, where a leaf's own count
	// one in leafVoteDivisor and a grandchild's one in grandchildVoteDivisor.
	mostCandidateParents  = 100
	leafVoteDivisor       = 5
	grandchildVoteDivisor = 4
	// voteSmoothing is added to the total of a source's similarities, so that a faint one has few votes.
	voteSmoothing = 0.2
	// headChildren is how many children a concept counts as having if it is the term's head.
	headChildren = 3
	// sizeScale and deepest bring a concept's size and depth to between 0 and about 1.
	sizeScale = 4
	deepest   = 3
	// A compound's head leaves shortestModifier bytes before it, and has shortestHead.
	shortestModifier = 2
	shortestHead     = 5
)

// placementFeatures gathers the evidence about one term.
type placementFeatures struct {
	placer        *Placer
	hidden        uint32 // a concept to treat as absent
	votesBySource [similaritySources][relations]map[uint32]float64
	heads         [2]map[uint32]float64 // of the phrase, and of the compound
	total         map[uint32]float64
}

// candidates returns the possible parents of a term with their features.
func (p *Placer) candidates(names []Name, hidden uint32) (concepts []uint32, features [][]float64) {
	f := &placementFeatures{placer: p, hidden: hidden, heads: [2]map[uint32]float64{{}, {}}, total: map[uint32]float64{}}
	for source := range f.votesBySource {
		for relation := range relations {
			f.votesBySource[source][relation] = map[uint32]float64{}
		}
	}
	names = slices.DeleteFunc(slices.Clone(names), func(n Name) bool { return len(n.Term.Units) == 0 || p.indexes[n.Language.Profile.Lang] == nil })
	sum := 0.0
	for _, n := range names {
		sum += float64(n.Weight)
	}
	for _, n := range names {
		index, weight := p.indexes[n.Language.Profile.Lang](), float64(n.Weight)/sum
		f.addHead(n, index, weight)
		usage, topic := index.similarContexts(n.Term, hidden)
		for source, similar := range [similaritySources][]models.Cell{
			byWords: index.sharingWords(n.Term, hidden), bySuffix: index.sharingSuffix(n.Head(), hidden), byUsage: usage, byTopic: topic} {
			f.addVotes(source, similar, weight)
		}
	}
	var voted []models.Cell
	for concept, votes := range f.total {
		if concept != hidden && !p.thesauri.Artificial[concept] {
			voted = append(voted, models.Cell{ID: concept, Value: float32(votes)})
		}
	}
	for _, c := range models.Top(voted, mostCandidateParents) {
		concepts = append(concepts, c.ID)
		features = append(features, f.of(c.ID))
	}
	return concepts, features
}

func (f *placementFeatures) addVotes(source int, similar []models.Cell, weight float64) {
	votes, parents := &f.votesBySource[source], &f.placer.thesauri.Parents
	total := float64(models.Sum(similar)) + voteSmoothing
	for _, c := range similar {
		vote := weight * float64(c.Value) / total
		root, branch, _ := f.placer.branch(c.ID)
		votes[inRoot][root] += vote
		votes[inBranch][branch] += vote
		votes[asSelf][c.ID] += vote
		if f.placer.children[c.ID] > 0 {
			f.total[c.ID] += vote
		} else {
			f.total[c.ID] += vote / leafVoteDivisor
		}
		for _, parent := range parents.At(c.ID) {
			votes[asChild][parent] += vote
			f.total[parent] += vote
			for _, above := range parents.At(parent) {
				votes[asGrandchild][above] += vote
				f.total[above] += vote / grandchildVoteDivisor
			}
		}
	}
}

// branch returns the first two concepts on the way down to a concept, and how long that way is.
func (p *Placer) branch(concept uint32) (root, branch uint32, depth int) {
	t := p.thesauri
	root, branch = concept, concept
	for parents := t.Parents.At(concept); len(parents) > 0 && !t.Artificial[parents[0]]; parents = t.Parents.At(root) {
		root, branch = parents[0], root
		depth++
	}
	return root, branch, depth
}

// addHead finds the longest term that is left when modifiers are taken off: "chronische
// Pankreatitis" is a Pankreatitis, and a "Leberresektion" a Resektion.
func (f *placementFeatures) addHead(n Name, index *headingIndex, weight float64) {
	tokens := n.Term.Tokens
	head := n.Language.Profile.Head(tokens)
	var keys [2][]string
	for length := len(tokens) - 1; length > 0; length-- {
		for from := max(0, head-length+1); from <= head && from+length <= len(tokens); from++ {
			keys[0] = append(keys[0], n.Language.TermOf(tokens[from:from+length]).Key)
		}
	}
	whole, _ := n.Language.Read(tokens[head].Key)
	for at := shortestModifier; at <= len(whole)-shortestHead; at++ {
		keys[1] = append(keys[1], whole[at:])
	}
	for kind := range keys {
		for _, key := range keys[kind] {
			concepts := slices.DeleteFunc(slices.Clone(index.headings.Find(key)), func(concept uint32) bool { return concept == f.hidden })
			for _, concept := range concepts {
				f.heads[kind][concept] += weight
				f.total[concept] += weight
			}
			if len(concepts) > 0 {
				return
			}
		}
	}
}

// of returns a candidate parent's features.
func (f *placementFeatures) of(concept uint32) []float64 {
	v := make([]float64, placementFeatureCount)
	root, branch, depth := f.placer.branch(concept)
	for source, votes := range f.votesBySource {
		for relation, to := range [relations]uint32{asChild: concept, asSelf: concept, asGrandchild: concept, inBranch: branch, inRoot: root} {
			v[source*relations+relation] = math.Sqrt(votes[relation][to])
		}
	}
	children := f.placer.children[concept]
	if slices.Contains(f.placer.thesauri.Parents.At(f.hidden), concept) {
		children--
	}
	if f.heads[0][concept] > 0 { // a narrower term makes a parent of any concept
		children = max(children, headChildren)
	}
	if children == 0 {
		v[childlessFeature] = 1
	}
	v[headFeature] = math.Sqrt(f.heads[0][concept])
	v[compoundHeadFeature] = math.Sqrt(f.heads[1][concept])
	v[sizeFeature] = math.Log1p(float64(children)) / sizeScale
	v[depthFeature] = float64(min(depth, deepest)) / deepest
	return v
}
