package parallel

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"bilex/index/corpus"
	"bilex/index/lexicon"
	"bilex/index/sparse"
	"bilex/storage/packed"
	"bilex/storage/record"
)

// unitText numbers the words of two sides, each a list of sentences.
func unitText(sides [2][]string) (known *lexicon.Counts, sentences [2][]sentenceOutline, units *UnitText) {
	var words [2]packed.Strings
	units = new(UnitText)
	for side, list := range sides {
		words[side], _ = packed.Number(strings.Fields(strings.Join(list, " ")))
		for _, s := range list {
			sentence := sentenceOutline{Length: len(s)}
			for _, word := range strings.Fields(s) {
				id, _ := words[side].Find(word)
				sentence.Words, units[side].Items = append(sentence.Words, id), append(units[side].Items, corpus.Unit{Word: id})
			}
			units[side].Add()
			sentences[side] = append(sentences[side], sentence)
		}
	}
	return new(lexicon.Counts).Project(words), sentences, units
}

func beads(sides [2][]string) []record.Bead {
	known, sentences, _ := unitText(sides)
	return newSentenceAligner(newClues(known, 0)).align(sentences, 1)
}

func TestSentenceShapes(t *testing.T) {
	got := beads([2][]string{
		{"diagnose 12 patienten 1994 tumor", "dieser satz steht ganz allein und hat kein gegenstueck 77 88", "therapie 40 heparin 3", "infektion 17 antibiotika 9", "operation 55 resektion 2001 biopsie 6"},
		{"diagnosis 12 patients 1994 tumor", "therapy 40 heparin 3 infection 17 antibiotics 9", "operation 55 resection", "2001 biopsy 6"}})
	if want := "[{[0 0] [1 1]} {[2 1] [2 1]} {[4 2] [1 2]}]"; fmt.Sprint(got) != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

func TestUnrelatedSentencesStayApart(t *testing.T) {
	if got := beads([2][]string{{"leber 12 1994 zirrhose alkohol 40", "niere 17 dialyse 9 harn 3"}, {"knee 55 2001 sport injury 6", "bone 8 healing 21 cast 70"}}); len(got) > 0 {
		t.Errorf("got %v", got)
	}
}

func TestLongTextsAlignAcrossWindows(t *testing.T) {
	var side []string
	for i := range 3 * window {
		side = append(side, fmt.Sprintf("patient %d dose %d", i, 1000+i))
	}
	got := beads([2][]string{side, side[1:]})
	if len(got) != len(side)-1 || slices.ContainsFunc(got[1:], func(b record.Bead) bool { return b.First[0] != b.First[1]+1 }) {
		t.Errorf("got %v", got)
	}
}

func TestBothFitsFindTheTranslation(t *testing.T) {
	known, _, units := unitText([2][]string{{"leber gross", "klein leber", "herz gross", "herz klein heute"}, {"big liver", "small liver", "heart big", "small heart"}})
	leber, _ := known.Words[0].Find("leber")
	liver, _ := known.Words[1].Find("liver")
	links := alignWords(t.Context(), units, known, 5)
	if !slices.ContainsFunc(links.At(0), func(l Link) bool { return l.At == [2]uint16{0, 1} && l.P > 0.7 }) {
		t.Errorf("tuned: got %v", links.At(0))
	}
	published := fitProportionally(t.Context(), units, [2]int{known.Words[0].Len(), known.Words[1].Len()})
	if best := sparse.Top(published.At(leber), 1)[0]; best.ID != liver || best.Value < 1.9 || best.Value > 2.01 {
		t.Errorf("published: got %v, want liver twice", best)
	}
}

// The example of Déjean et al. 2005, section 4.2.
func TestTermAlignmentExtendsAndMatches(t *testing.T) {
	// hinter kreuz band; kraeftig band menschlich knie gelenk
	source := []termChunk{{Words: []uint32{0, 1, 2}}, {Words: []uint32{3, 2, 4, 5, 6}}}
	target := []termChunk{{Words: []uint32{0, 1, 2}}, {Words: []uint32{3, 2}, Extends: true}, {Words: []uint32{4, 5, 6}}}
	got := alignChunks([2][]termChunk{source, target}, func(s, t uint32) float64 { return map[bool]float64{true: 0.7}[s == t] })
	if len(got) != 2 || got[0].First != [2]int{0, 0} || got[0].Last != [2]int{0, 0} || got[1].First != [2]int{1, 1} || got[1].Last != [2]int{1, 2} {
		t.Errorf("got %+v", got)
	}
}
