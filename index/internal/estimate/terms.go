package estimate

import (
	"context"

	"bilex/index/internal/text"
	"bilex/models"
	"bilex/storage"
)

// mention is a run of tokens on one side of a passage. Runs with the same words have one name:
// the word's id for a single word, and otherwise a hash with the top bit set.
type mention struct {
	name     uint64
	passage  uint32
	from, to uint16
}

const phraseBit = 1 << 63

// pairing is evidence for a translation. With no weight, it only counts the source.
type pairing struct {
	source, target mention
	weight         float32
	side           int32 // of the source
}

func (r *Reading) mention(passage uint32, tokens []storage.Token, from, to int) mention {
	m := mention{uint64(r.Whole[tokens[from].Form()]), passage, uint16(from), uint16(to)}
	for _, token := range tokens[from+1 : to] {
		if r.inKey[token.Form()] {
			m.name = (m.name+1)*0x9e3779b97f4a7c15 + uint64(r.Whole[token.Form()])
			m.name = (m.name^m.name>>29)*0xbf58476d1ce4e5b9 | phraseBit
		}
	}
	return m
}

const (
	// asPart is what a link to a compound's part counts for the part standing alone.
	asPart = 0.3
	// faint is the least probability of a span that is counted.
	faint = 0.02
)

// Terms counts translations as people write them: of every word, and of each term of the
// pattern that occurs at least so often. A compound or a term pairs with a span of the other
// side (align.Spans), so "Nierenfunktion" meets "renal function".
func (a *Aligned) Terms(ctx context.Context, atLeast int) *models.Lexicon {
	var frequency [2]map[uint64]uint32
	models.Both(func(side int) {
		if frequency[side] = map[uint64]uint32{}; atLeast > 1 {
			a.countTerms(side, frequency[side])
		}
	})
	// By unit: its token is paired with spans, not with single words.
	spanned := [2][]bool{make([]bool, len(a.Text[0].Items)), make([]bool, len(a.Text[1].Items))}
	phrases := models.BuildLists(ctx, a.Links.Len(), func() func(uint32) []pairing {
		s := &spanner{Aligned: a}
		var found []pairing
		return func(n uint32) []pairing {
			s.load(n)
			found = found[:0]
			for side, r := range a.Readings {
				units, last := a.Text[side].At(n), -1
				for u, unit := range units {
					i := int(unit.Token)
					if len(r.Parts.At(s.tokens[side][i].Form())) == 0 && (!s.sentences[side][i].Tag.Nominal() || !s.Loose(side, u)) {
						continue
					}
					if spanned[side][int(a.Text[side].Start(n))+u] = true; i != last {
						found, last = s.pairings(found, side, n, text.Span{From: i, To: i + 1}, faint/4), i
					}
				}
				for _, term := range s.terms[side] {
					if atLeast <= 1 || int(frequency[side][r.mention(n, s.tokens[side], term.From, term.To).name]) >= atLeast {
						found = s.pairings(found, side, n, term, 10*faint)
					}
				}
			}
			return found
		}
	})
	return a.sumTerms(ctx, phrases.Items, spanned)
}

// negligible is the share of a row's largest count below which a large block leaves a phrase out.
// Naming such a stray span costs more than finding it.
const negligible = 0.002

// sumTerms adds up the pairings and the links of words, and names the phrases that are left.
func (a *Aligned) sumTerms(ctx context.Context, pairings []pairing, spanned [2][]bool) *models.Lexicon {
	var names [2]*termNames
	var rows [2]models.Matrix
	var totals [2][]float32
	models.Both(func(side int) { names[side] = a.numberTerms(side, pairings) })
	models.Both(func(side int) {
		totals[side] = make([]float32, names[side].count())
		for i := range pairings {
			if p := &pairings[i]; int(p.side) == side && p.weight == 0 {
				totals[side][p.source.name]++
			}
		}
		for i, unit := range a.Text[side].Items {
			if !spanned[side][i] {
				totals[side][unit.Word]++
			}
		}
		rows[side] = models.SumRows(ctx, names[side].count(), names[1-side].count(), rowWidth, func(yield func(uint32, models.Cell)) {
			for i := range pairings {
				if p := &pairings[i]; int(p.side) == side && p.weight > 0 {
					yield(uint32(p.source.name), models.Cell{ID: uint32(p.target.name), Value: p.weight})
				}
			}
			a.eachWordLink(side, spanned[side], func(source, target uint32, weight float32) { yield(source, models.Cell{ID: target, Value: weight}) })
		})
	})
	kept := func(side int, visit func(source uint32, c models.Cell)) {
		for source := range uint32(rows[side].Len()) {
			row := rows[side].At(source)
			for _, c := range row {
				if int(c.ID) < names[1-side].words || len(a.Passages) < taught || c.Value >= negligible*row[0].Value {
					visit(source, c)
				}
			}
		}
	}
	l, ids := new(models.Lexicon), [2][]uint32{}
	models.Both(func(side int) {
		used := make([]bool, names[side].count())
		kept(1-side, func(_ uint32, c models.Cell) { used[c.ID] = true })
		l.Words[side], l.Texts[side], ids[side] = names[side].name(func(id int) bool { return used[id] || totals[side][id] > 0 })
		l.Totals[side] = make([]float32, l.Words[side].Len())
		for id, total := range totals[side] {
			l.Totals[side][ids[side][id]] += total
		}
	})
	models.Both(func(side int) {
		l.Rows[side] = models.SumRows(ctx, l.Words[side].Len(), l.Words[1-side].Len(), rowWidth, func(yield func(uint32, models.Cell)) {
			kept(side, func(source uint32, c models.Cell) {
				yield(ids[side][source], models.Cell{ID: ids[1-side][c.ID], Value: c.Value})
			})
		})
	})
	return l
}

func (a *Aligned) countTerms(side int, frequency map[uint64]uint32) {
	r := a.Readings[side]
	var sentence text.Sentence
	var terms []text.Span
	for _, p := range a.Passages {
		sentence = r.Sentence(p.Tokens[side], sentence[:0])
		terms = r.Profile.Terms(sentence, terms[:0])
		for _, term := range terms {
			frequency[r.mention(0, p.Tokens[side], term.From, term.To).name]++
		}
	}
}

func (s *spanner) pairings(found []pairing, side int, n uint32, term text.Span, least float32) []pairing {
	source := s.Readings[side].mention(n, s.tokens[side], term.From, term.To)
	found = append(found, pairing{source: source, side: int32(side)})
	for _, span := range s.translate(side, s.place(side, term)) {
		if span.P >= least {
			found = append(found, pairing{source, s.Readings[1-side].mention(n, s.tokens[1-side], span.From, span.To), span.P, int32(side)})
		}
	}
	return found
}

// eachWordLink visits the links of whole words. A link into a compound counts for the compound
// as far as no other word claims it ("mandible", "Unterkiefer"), and else for the part. A
// word that is paired with spans keeps a trace of its links, as a last resort.
func (a *Aligned) eachWordLink(side int, spanned []bool, visit func(source, target uint32, weight float32)) {
	const trace = 0.05
	own, other := a.Readings[side], a.Readings[1-side]
	for n := range uint32(a.Links.Len()) {
		units, theirs, links := a.Text[side].At(n), a.Text[1-side].At(n), a.Links.At(n)
		tokens := &a.Passages[n].Tokens
		for _, link := range links {
			u, v := units[link.At[side]], theirs[link.At[1-side]]
			source, target := own.Whole[tokens[side][u.Token].Form()], other.Whole[tokens[1-side][v.Token].Form()]
			if spanned[a.Text[side].Start(n)+uint32(link.At[side])] {
				link.P *= trace
			}
			if target == v.Word {
				visit(source, target, link.P)
				continue
			}
			claimed := float32(0)
			for _, rival := range links {
				if theirs[rival.At[1-side]].Token == v.Token && units[rival.At[side]].Token != u.Token {
					claimed += rival.P
				}
			}
			claimed = min(1, claimed)
			visit(source, target, link.P*(1-claimed)+1e-6)
			visit(source, v.Word, link.P*max(claimed, asPart))
		}
	}
}
