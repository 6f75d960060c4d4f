package rank

import (
	"cmp"
	"slices"
	"strings"

	"bilex/index/vocabulary"
	"bilex/models/context"
)

// The abstracts tell which sense of a word fits the rest of its query: beside "ureter" they have "calculus" far more
// often than chance would, and "calculation" not.

const (
	// leastRivalShare is the share of all weight from which a sense is compared with the rest of the query.
	leastRivalShare = 0.02
	// namesCompared is how many of a sense's names are looked for in the abstracts.
	namesCompared = 3
	// chanceMeetings is added to the abstracts that two senses share, and to those that chance would have them share.
	chanceMeetings = 1
)

// rival is one sense of a term, with the offers for any of its names.
type rival struct {
	offers []*offer
	names  []string
	weight float64
}

// fitToQuery moves weight to the senses that the abstracts use together with the query's other words.
func (f *findings) fitToQuery(offers []offer) error {
	if len(f.term.Beside) == 0 {
		return nil
	}
	rivals := rivalsAmong(offers)
	if len(rivals) < 2 {
		return nil
	}
	sample, err := context.TargetSample(f.d)
	neighbours := make([][]uint32, len(f.term.Beside))
	for i := 0; i < len(neighbours) && err == nil; i++ {
		neighbours[i], err = f.abstractsWithAny(sample, f.targetKeys(f.term.Beside[i]))
	}
	lifts, before, after := make([]float64, len(rivals)), 0.0, 0.0
	for i := 0; i < len(rivals) && err == nil; i++ {
		var own []uint32
		own, err = f.abstractsWithAny(sample, rivals[i].names)
		lifts[i] = 1
		for _, other := range neighbours {
			byChance := float64(len(own)) * float64(len(other)) / float64(max(1, sample.Len()))
			lifts[i] = max(lifts[i], (shared(own, other)+chanceMeetings)/(byChance+chanceMeetings))
		}
		lifts[i] *= lifts[i] // the words of a query belong together more closely than those of an abstract
		before += rivals[i].weight
		after += rivals[i].weight * lifts[i]
	}
	for i := 0; i < len(rivals) && err == nil; i++ {
		for _, o := range rivals[i].offers {
			o.times("abstracts have it with the rest of the query", lifts[i]*before/after)
		}
	}
	return err
}

// rivalsAmong groups offers by sense, and leaves out the guesses and the senses that have hardly any weight.
func rivalsAmong(offers []offer) (rivals []*rival) {
	total, bySense := 0.0, map[string]*rival{}
	for i := range offers {
		o := &offers[i]
		if o.Key == "" || o.signals != nil {
			continue
		}
		r := cmp.Or(bySense[o.sense], bySense[o.Key])
		if r == nil {
			r = new(rival)
			rivals = append(rivals, r)
		}
		bySense[o.Key], bySense[cmp.Or(o.sense, o.Key)] = r, r
		if !slices.Contains(r.names, o.Key) {
			r.names = append(r.names, o.Key)
		}
		r.offers = append(r.offers, o)
		r.weight += o.weight
		total += o.weight
	}
	return slices.DeleteFunc(rivals, func(r *rival) bool { return r.weight < leastRivalShare*total })
}

// targetKeys returns the names of a medical meaning in the target language. An everyday word tells nothing.
func (f *findings) targetKeys(m *vocabulary.Meaning) (keys []string) {
	for _, name := range m.Names(f.d.Pair.To) {
		if !m.General() && name.Register != vocabulary.Brand {
			keys = append(keys, f.d.To.Term(name.Text).Key)
		}
	}
	return keys
}

// abstractsWithAny returns, in order, the abstracts that have all the words of one of the first few target terms.
func (f *findings) abstractsWithAny(sample context.Sample, keys []string) (abstracts []uint32, err error) {
	for _, key := range keys[:min(len(keys), namesCompared)] {
		units := slices.DeleteFunc(strings.Fields(key), f.d.To.Profile.Grammatical)
		if len(units) == 0 {
			continue
		}
		found, err := sample.With(units)
		if err != nil {
			return nil, err
		}
		abstracts = append(abstracts, found...)
	}
	slices.Sort(abstracts)
	return slices.Compact(abstracts), nil
}

// shared counts the members of one sorted list that another has.
func shared(a, b []uint32) (n float64) {
	if len(a) > len(b) {
		a, b = b, a
	}
	for _, member := range a {
		_, found := slices.BinarySearch(b, member)
		n += is(found)
	}
	return n
}
