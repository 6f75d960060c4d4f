package parallel

import (
	"context"

	"bilex/index/cores"
	"bilex/index/lexicon"
	"bilex/index/sparse"
)

const (
	// negligibleShare is the share of a row's largest count below which a large block leaves a phrase out.
	// Building such a phrase's key and text costs more than finding it.
	negligibleShare = 0.002
	// partLinkWeight is the least weight with which a link to a compound's part counts for that part as a word.
	partLinkWeight = 0.3
	// spannedLinkWeight is the weight of the single-word links of a word that is paired with spans. They are a
	// fallback.
	spannedLinkWeight = 0.05
	// tinyWeight keeps a pair in its row.
	tinyWeight = 1e-6
)

// sumTermPairs adds up the links of spans and of words, and names the phrases that are left.
func sumTermPairs(ctx context.Context, b *Bitext, links []spanLink, spanned [2][]bool,
	isSource [2]bool) *lexicon.Counts {
	var names [2]*termNames
	var rows [2]sparse.Matrix
	var totals [2][]float32
	cores.Both(func(side int) { names[side] = numberTerms(b, side, links) })
	cores.Both(func(side int) {
		totals[side] = make([]float32, names[side].count())
		if !isSource[side] {
			return
		}
		for i := range links {
			if l := &links[i]; int(l.side) == side && l.weight == 0 {
				totals[side][l.source.name]++
			}
		}
		for i, unit := range b.Text[side].Items {
			if !spanned[side][i] {
				totals[side][unit.Word]++
			}
		}
		sources, targets := names[side].count(), names[1-side].count()
		rows[side] = sparse.SumRows(ctx, sources, targets, RowWidth, func(yield func(uint32, sparse.Cell)) {
			for i := range links {
				if l := &links[i]; int(l.side) == side && l.weight > 0 {
					yield(uint32(l.source.name), sparse.Cell{ID: uint32(l.target.name), Value: l.weight})
				}
			}
			eachWordLink(b, side, spanned[side], yield)
		})
	})
	eachKept := func(side int, visit func(source uint32, c sparse.Cell)) {
		for source := range uint32(rows[side].Len()) {
			row := rows[side].At(source)
			for _, c := range row {
				if int(c.ID) < names[1-side].words || len(b.Pairs) < largeCorpusPairs ||
					c.Value >= negligibleShare*row[0].Value {
					visit(source, c)
				}
			}
		}
	}
	l := new(lexicon.Counts)
	var ids [2][]uint32
	cores.Both(func(side int) {
		used := make([]bool, names[side].count())
		eachKept(1-side, func(_ uint32, c sparse.Cell) { used[c.ID] = true })
		wanted := func(id int) bool { return used[id] || totals[side][id] > 0 }
		l.Words[side], l.Texts[side], ids[side] = names[side].name(wanted)
		l.Totals[side] = make([]float32, l.Words[side].Len())
		for id, total := range totals[side] {
			l.Totals[side][ids[side][id]] += total
		}
	})
	cores.Both(func(side int) {
		sources, targets := l.Words[side].Len(), l.Words[1-side].Len()
		l.Rows[side] = sparse.SumRows(ctx, sources, targets, RowWidth, func(yield func(uint32, sparse.Cell)) {
			eachKept(side, func(source uint32, c sparse.Cell) {
				yield(ids[side][source], sparse.Cell{ID: ids[1-side][c.ID], Value: c.Value})
			})
		})
	})
	return l
}

// eachWordLink visits the links of whole words. A link to a compound's part counts for the whole compound
// ("mandible", "Unterkiefer") to the degree that no other word links to that compound. The rest counts for the part.
func eachWordLink(b *Bitext, side int, spanned []bool, visit func(source uint32, target sparse.Cell)) {
	own, other := b.Readings[side], b.Readings[1-side]
	for n := range uint32(b.Links.Len()) {
		units, theirs := b.Text[side].At(n), b.Text[1-side].At(n)
		links := b.Links.At(n)
		tokens := &b.Pairs[n].Tokens
		for _, link := range links {
			u, v := units[link.At[side]], theirs[link.At[1-side]]
			source, target := own.Whole[tokens[side][u.Token].Form()], other.Whole[tokens[1-side][v.Token].Form()]
			if spanned[b.Text[side].Start(n)+uint32(link.At[side])] {
				link.P *= spannedLinkWeight
			}
			if target == v.Word {
				visit(source, sparse.Cell{ID: target, Value: link.P})
				continue
			}
			claimed := float32(0)
			for _, rival := range links {
				if theirs[rival.At[1-side]].Token == v.Token && units[rival.At[side]].Token != u.Token {
					claimed += rival.P
				}
			}
			claimed = min(1, claimed)
			visit(source, sparse.Cell{ID: target, Value: link.P*(1-claimed) + tinyWeight})
			visit(source, sparse.Cell{ID: v.Word, Value: link.P * max(claimed, partLinkWeight)})
		}
	}
}
