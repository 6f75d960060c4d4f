package resource

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"bilex/index/cores"
	"bilex/index/lexicon"
	"bilex/storage/packed"
	"bilex/storage/record"
	"bilex/storage/record/taxonomy"
	"bilex/storage/refusal"
)

// Thesauri holds every imported thesaurus, with the concepts of all in one numbering.
type Thesauri struct {
	taxonomy.Hierarchy
	Names       []string
	Ends        []uint32 // where each thesaurus's concepts end
	IDs         packed.Strings
	Headings    map[record.Lang]*Headings
	MeSH        packed.Strings    // by concept: its heading as NLM writes it, or "" if it is no MeSH descriptor
	Descriptors map[string]uint32 // the concepts that have a heading, by id
	Supplement  Supplement
	// Forbidden holds, by direction and source key, the keys of the terms not to be used for the source's concepts.
	Forbidden map[record.Pair]map[string][]string
}

// NewThesauri numbers the concepts of a library that has been read as words.
func NewThesauri(ctx context.Context, lib *Library) (Thesauri, error) {
	t := Thesauri{Headings: map[record.Lang]*Headings{}}
	t.Artificial = map[uint32]bool{}
	var ids, descriptors []string
	var supplementary []record.SupplementaryConcept
	for _, res := range lib.Resources {
		supplementary = append(supplementary, res.Content.Supplementary...)
		if res.Kind != record.Thesaurus {
			continue
		}
		numbers := map[string]uint32{}
		for _, c := range res.Content.Concepts {
			numbers[c.ID] = uint32(len(ids))
			ids = append(ids, c.ID)
		}
		var roots []uint32
		for _, c := range res.Content.Concepts {
			for _, parent := range c.Parents {
				t.Parents.Items = append(t.Parents.Items, numbers[parent])
			}
			t.Parents.Add()
			if len(c.Parents) == 0 {
				roots = append(roots, numbers[c.ID])
			}
		}
		if len(roots) == 1 {
			t.Artificial[roots[0]] = true
		}
		descriptors = append(descriptors, res.descriptors...)
		t.Names = append(t.Names, res.Name)
		t.Ends = append(t.Ends, uint32(len(ids)))
	}
	t.IDs = packed.NewStrings(ids)
	t.MeSH = packed.NewStrings(descriptors)
	t.Descriptors = map[string]uint32{}
	for concept, heading := range descriptors {
		if heading != "" {
			t.Descriptors[ids[concept]] = uint32(concept)
		}
	}
	t.Supplement = newSupplement(supplementary)
	concepts, langs := lib.Concepts(), slices.Sorted(maps.Keys(lib.Entries))
	headings, err := cores.Map(ctx, len(langs), func(i int) (*Headings, error) {
		return newHeadings(concepts, langs[i], lib.Entries[langs[i]]), nil
	})
	for i, lang := range langs {
		t.Headings[lang] = headings[i]
	}
	if err == nil {
		t.listForbidden(concepts)
	}
	return t, err
}

func (t *Thesauri) listForbidden(concepts []record.Concept) {
	t.Forbidden = map[record.Pair]map[string][]string{}
	for number, c := range concepts {
		for to, texts := range c.Forbidden {
			terms := t.In(to).Terms(uint32(number))
			var keys []string
			for _, term := range terms {
				isPermitted := func(other lexicon.Candidate) bool {
					return other.Key == term.Key && !slices.Contains(texts, other.Text)
				}
				if !slices.ContainsFunc(terms, isPermitted) {
					keys = append(keys, term.Key)
				}
			}
			for from := range c.Terms {
				t.forbid(record.Pair{From: from, To: to}, t.In(from).Terms(uint32(number)), keys)
			}
		}
	}
}

func (t *Thesauri) forbid(pair record.Pair, sources []lexicon.Candidate, keys []string) {
	if t.Forbidden[pair] == nil {
		t.Forbidden[pair] = map[string][]string{}
	}
	for _, source := range sources {
		t.Forbidden[pair][source.Key] = append(t.Forbidden[pair][source.Key], keys...)
	}
}

// Need returns an error unless a thesaurus is in use.
func (t *Thesauri) Need() error {
	if len(t.Names) == 0 {
		return refusal.Lackf("no thesaurus is in use: one that you add with `bilexctl import thesaurus FILE` " +
			"is used from the next re-estimation on, which `bilexctl reestimate` starts")
	}
	return nil
}

// Name returns the thesaurus that a concept is from.
func (t *Thesauri) Name(concept uint32) string {
	at, _ := slices.BinarySearch(t.Ends, concept+1)
	return t.Names[at]
}

var noHeadings Headings

// In returns the terms in a language, which may be none.
func (t *Thesauri) In(lang record.Lang) *Headings { return cmp.Or(t.Headings[lang], &noHeadings) }

// Label returns a concept's preferred term in the first of some languages that has one, or else its id.
func (t *Thesauri) Label(concept uint32, langs ...record.Lang) string {
	for _, lang := range append(langs, record.English) {
		if h := t.In(lang); len(h.Of.At(concept)) > 0 {
			return h.Texts.At(h.Of.Start(concept))
		}
	}
	return t.IDs.At(concept)
}
