package termhood

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"bilex/index/corpus"
	"bilex/index/rows"
	"bilex/index/sparse"
	"bilex/index/text"
	"bilex/models/abbreviation"
	"bilex/storage"
	"bilex/storage/packed"
	"bilex/storage/record"
)

// Phrase holds the counts that a block of documents adds to a phrase's row.
type Phrase struct {
	Key     string
	Tallies []rows.Tally // the first is its occurrences
}

// occurrence is a noun, or a span that fits the language's pattern of terms.
type occurrence struct {
	hash               uint64 // of its key
	document, sentence uint32 // in the block, and in that document
	from, to           uint16
	traits             uint16    // a bit for each
	class              [2]uint16 // the span of its hypernym in the sentence, if any
}

// counter counts one language of a block.
type counter struct {
	documents []*storage.Document
	reading   *corpus.Reading
	hashes    []uint64 // by form: of its word
}

// Count returns, in no order, the phrases that occur at least least times in one language of a block.
func Count(ctx context.Context, block *corpus.Block, lang record.Lang, least int) []Phrase {
	c := &counter{documents: block.Documents, reading: block.Readings[lang]}
	for _, word := range c.reading.Whole {
		c.hashes = append(c.hashes, hashOf(c.reading.Words.At(word)))
	}
	all := sparse.BuildLists(ctx, len(c.documents), func() func(uint32) []occurrence { return c.occurrences }).Items
	const shards = 256 // each is sorted apart, on any core
	byHash := packed.GroupLists(shards, func(yield func(uint32, occurrence)) {
		for _, o := range all {
			yield(uint32(o.hash>>56), o)
		}
	})
	return sparse.BuildLists(ctx, shards, func() func(uint32) []Phrase {
		return func(shard uint32) (phrases []Phrase) {
			rest := byHash.At(shard)
			slices.SortFunc(rest, inOrder)
			for len(rest) > 0 {
				n := 1
				for n < len(rest) && rest[n].hash == rest[0].hash {
					n++
				}
				if n >= least {
					phrases = append(phrases, c.phrase(rest[:n], least))
				}
				rest = rest[n:]
			}
			return phrases
		}
	}).Items
}

func inOrder(a, b occurrence) int {
	if a.hash != b.hash {
		return cmp.Compare(a.hash, b.hash)
	}
	return cmp.Or(cmp.Compare(a.document, b.document), cmp.Compare(a.sentence, b.sentence),
		cmp.Compare(a.from, b.from), cmp.Compare(a.to, b.to))
}

func (c *counter) side(document uint32) *storage.Side {
	return c.documents[document].Side(c.reading.Language.Profile.Lang)
}

func (c *counter) occurrences(document uint32) (found []occurrence) {
	side, profile := c.side(document), c.reading.Language.Profile
	var sentence text.Sentence
	var spans []text.Span
	for n := range uint32(side.Sentences.Len()) {
		tokens := side.Sentences.At(n)
		sentence = c.reading.Sentence(tokens, sentence[:0])
		spans = profile.Terms(sentence, spans[:0])
		for i, token := range sentence {
			if token.Tag.Nominal() && !strings.HasSuffix(token.Form, "-") {
				spans = append(spans, text.Span{From: i, To: i + 1})
			}
		}
		memberships := profile.Memberships(sentence)
		for _, span := range spans {
			o := occurrence{
				hash:     c.hash(tokens[span.From:span.To]),
				document: document,
				sentence: n,
				from:     uint16(span.From),
				to:       uint16(span.To),
				traits:   traitsOf(profile, sentence, span, side.Titled && n == 0),
			}
			if at := slices.IndexFunc(memberships, func(m text.Membership) bool { return m.Member == span }); at >= 0 {
				o.class = [2]uint16{uint16(memberships[at].Class.From), uint16(memberships[at].Class.To)}
			}
			found = append(found, o)
		}
	}
	return found
}

// hash is equal for spans that have one key, unless they differ in their hyphens.
func (c *counter) hash(tokens []storage.Token) (hash uint64) {
	for _, token := range tokens {
		if c.reading.InKey[token.Form()] {
			hash = mix(hash ^ c.hashes[token.Form()])
		}
	}
	return hash
}

func traitsOf(profile *text.Profile, s text.Sentence, span text.Span, isTitle bool) (bits uint16) {
	before, after := text.Punctuation, text.Punctuation
	if span.From > 0 {
		before = s[span.From-1].Tag.POS()
	}
	if span.To < len(s) {
		after = s[span.To].Tag.POS()
	}
	joins := func(i int) bool {
		return 0 <= i && i < len(s) && (s[i].Form == "," || s[i].Tag.POS() == text.Coordinator)
	}
	head := s[span.From+profile.Head(s[span.From:span.To])]
	initial, _ := utf8.DecodeRuneInString(s[span.From].Form)
	for t, holds := range [traits]bool{
		inTitle:           isTitle,
		afterDeterminer:   before == text.Determiner,
		afterModifier:     before.Nominal() || before == text.Adjective,
		afterPreposition:  before == text.Preposition,
		beforeNoun:        after.Nominal(),
		beforeModifier:    after == text.Adjective || after == text.Numeral,
		beforePreposition: after == text.Preposition,
		beforePunctuation: after == text.Punctuation,
		inList:            joins(span.From-1) && joins(span.To),
		abbreviated:       isLongForm(s, span),
		capitalised:       unicode.IsUpper(initial) && span.From > 0 && !isTitle && !profile.CapitalNouns(),
		headInflected:     !strings.EqualFold(head.Form, head.Lemma),
	} {
		if holds {
			bits |= 1 << t
		}
	}
	if bits&(1<<afterModifier|1<<beforeNoun|1<<beforeModifier) == 0 {
		bits |= 1 << standsAlone
	}
	return bits
}

func isLongForm(s text.Sentence, span text.Span) bool {
	const bracketed = 3 // tokens
	if span.To+bracketed > len(s) || s[span.To].Form != "(" {
		return false
	}
	found := abbreviation.Find(s[span.From : span.To+bracketed])
	return len(found) > 0 && len(found[0].Long) == span.Len()
}

// phrase sums the occurrences of one phrase. It keeps only the neighbours that occur at least least times.
func (c *counter) phrase(group []occurrence, least int) Phrase {
	var counts [traits]int
	neighbours := map[[2]uint32]int{} // by side and word
	for i, o := range group {
		if i == 0 || o.document != group[i-1].document {
			o.traits |= 1 << firstInDocument
		}
		for t := range counts {
			counts[t] += int(o.traits >> t & 1)
		}
		tokens := c.side(o.document).Sentences.At(o.sentence)
		for side, at := range [2]int{int(o.from) - 1, int(o.to)} {
			if 0 <= at && at < len(tokens) && c.reading.Forms[tokens[at].Form()].Tag.Content() {
				neighbours[[2]uint32{uint32(side), c.reading.Whole[tokens[at].Form()]}]++
			}
		}
	}
	n := float64(len(group))
	p := Phrase{c.reading.Key(c.tokens(group[0])), []rows.Tally{rows.NewTally("", n), rows.NewTally(c.shape(group), n)}}
	for t, count := range counts {
		if count > 0 {
			p.Tallies = append(p.Tallies, rows.NewTally(string([]byte{traitTally, byte(t)}), float64(count)))
		}
	}
	least = max(least, len(group)/rareNeighbour)
	maps.DeleteFunc(neighbours, func(_ [2]uint32, count int) bool { return count < least })
	for neighbour, count := range neighbours {
		letter := [2]string{string(leftTally), string(rightTally)}[neighbour[0]]
		p.Tallies = append(p.Tallies, rows.NewTally(letter+c.reading.Words.At(neighbour[1]), float64(count)))
	}
	p.Tallies = append(p.Tallies, c.classes(group)...)
	p.Tallies = append(p.Tallies, c.examples(group)...)
	return p
}

// mostClasses limits the hypernyms that one block adds to a phrase.
const mostClasses = 40

func (c *counter) classes(group []occurrence) (tallies []rows.Tally) {
	for _, o := range group {
		if o.class[1] > 0 && len(tallies) < mostClasses {
			o.from, o.to = o.class[0], o.class[1]
			tallies = append(tallies, rows.NewTally(string(classTally)+c.reading.Key(c.tokens(o)), 1))
		}
	}
	return tallies
}

// A neighbour is dropped if it occurs beside fewer than one in rareNeighbour occurrences of the phrase.
const rareNeighbour = 10

func (c *counter) tokens(o occurrence) []storage.Token {
	return c.side(o.document).Sentences.At(o.sentence)[o.from:o.to]
}

// shape returns the name of the phrase's shape tally. It holds the dictionary form of the occurrence with the least
// inflection and capitalisation.
func (c *counter) shape(group []occurrence) string {
	const marked = 1<<headInflected | 1<<inTitle | 1<<capitalised
	plainest := slices.MinFunc(group, func(a, b occurrence) int {
		return cmp.Compare(a.traits&marked, b.traits&marked)
	})
	tokens, l := c.tokens(plainest), c.reading.Language
	term := c.reading.Sentence(tokens, nil)
	head := c.reading.Words.At(c.reading.Whole[tokens[l.Profile.Head(term)].Form()])
	return string([]byte{shapeTally, byte(term[0].Tag.POS())}) + head + "\x00" + l.Cite(term)
}

// mostExamples limits a phrase's examples. Each comes from a different document.
const mostExamples = 2

// examples prefers occurrences that are no part of a longer phrase.
func (c *counter) examples(group []occurrence) (tallies []rows.Tally) {
	var documents []uint32
	for _, alone := range []bool{true, false} {
		for _, o := range group {
			if len(tallies) < mostExamples && (o.traits&(1<<standsAlone) != 0) == alone &&
				!slices.Contains(documents, o.document) {
				e := Example{c.documents[o.document].Number, o.sentence, text.Span{From: int(o.from), To: int(o.to)}}
				tallies = append(tallies, rows.NewTally(e.name(), float64(mostExamples-len(tallies))))
				documents = append(documents, o.document)
			}
		}
	}
	return tallies
}
