package enrich

import (
	"cmp"
	"encoding/binary"
	"slices"
	"strings"

	"bilex/index/rows"
	"bilex/index/text"
	"bilex/models/evidence"
	"bilex/models/parallel"
)

// A term's evidence is one row of named counts (tallies), so that its proposals can be rescored from its key alone.
// The tally with the empty name counts the term's occurrences. Every other name is a translation's key, a zero byte,
// one of these letters, and the data that the letter's comment gives.
const (
	forwardTally       = 'f' // the two texts, with a zero byte between: how often the term was translated so
	backwardTally      = 'b' // likewise: how often the translation was translated as the term
	aloneTally         = 'a' // the part of the forward count that is outside longer terms
	backwardAloneTally = 'o' // and of the backward count
	documentsTally     = 'd'
	exampleTally       = 'x' // an examplePosition: the higher the count, the clearer
)

// The kinds of row. A row's key is its kind, the oriented pair, the term's side and the term's key.
const (
	evidenceRows = "e"
	proposalRows = "p" // the proposals made from that evidence (stored.go)
	cognateRows  = "s" // the proposals made from spelling alone
	phraseRows   = "u" // how a phrase is used; these have only the language and the key (phrases.go)
)

func pairPrefix(kind string, d *evidence.Direction) string {
	start := rowKey(kind, d, "")
	return start[:len(start)-1]
}

func rowKey(kind string, d *evidence.Direction, key string) string {
	return kind + string(d.Oriented.From) + "-" + string(d.Oriented.To) + " " + "01"[d.Side:d.Side+1] + key
}

func tallyName(translation string, letter byte, rest string) string {
	return translation + "\x00" + string(letter) + rest
}

// termRow holds the counts that make a term's row.
type termRow struct {
	own      *countedTerm // may be nil
	backward []backwardPair
}

// backwardPair is a heading of the other language, and its pair with the term.
type backwardPair struct {
	heading string
	*countedPair
}

// termRows returns the rows of one language's terms by their keys, given the counts of both languages.
func termRows(own, other termPairCounts) map[string]termRow {
	byKey := make(map[string]termRow, len(own))
	for _, term := range own {
		byKey[term.key] = termRow{own: term}
	}
	for _, term := range other {
		if !term.listed { // only a heading's links propose its translation
			continue
		}
		for _, p := range term.pairs {
			row := byKey[p.key]
			row.backward = append(row.backward, backwardPair{term.key, p})
			byKey[p.key] = row
		}
	}
	return byKey
}

// tallies returns a row's tallies, in no order.
func (r termRow) tallies() (tallies []rows.Tally) {
	add := func(translation string, letter byte, rest string, count float64) {
		tallies = append(tallies, rows.NewTally(tallyName(translation, letter, rest), count))
	}
	if r.own != nil {
		tallies = append(tallies, rows.NewTally("", float64(r.own.occurrences)))
		for _, p := range r.own.pairs {
			add(p.key, forwardTally, p.texts[0]+"\x00"+p.texts[1], p.count)
			add(p.key, aloneTally, "", p.alone)
			add(p.key, documentsTally, "", float64(p.documents))
			for i, e := range p.examples {
				add(p.key, exampleTally, string(e.append(nil)), float64(len(p.examples)-i))
			}
		}
	}
	for _, p := range r.backward {
		add(p.heading, backwardTally, p.texts[1]+"\x00"+p.texts[0], p.count)
		add(p.heading, backwardAloneTally, "", p.alone)
		for i, e := range p.examples {
			add(p.heading, exampleTally, string(e.reversed().append(nil)), backwardExample*float64(len(p.examples)-i))
		}
	}
	return tallies
}

// backwardExample scales the count of an example that was found from the translation, so that it comes after the
// others.
const backwardExample = 0.25

// countDocumentPairs adds the term pairs of one aligned abstract to the overlay's changes. It keeps even pairs that
// occur once, since they may recur.
func (e *Enricher) countDocumentPairs(d *evidence.Direction, b *parallel.Bitext, changes rows.Delta) {
	directions, both := [2]*evidence.Direction{d, d.Reverse()}, [2]termPairCounts{{}, {}}
	for i, d := range directions {
		both[i].add(d, b, 1)
		for _, term := range both[i] {
			row := d.Store.Rows.Get(e.fitted.Part, rowKey(evidenceRows, d, term.key))
			for _, p := range term.pairs {
				if hasTranslation(d.Store.Rows, row, p.key) {
					p.examples = nil // the generation has examples, and a common pair would collect them without limit
				}
			}
		}
	}
	for i, d := range directions {
		for key, row := range termRows(both[i], both[1-i]) {
			changes[rowKey(evidenceRows, d, key)] = row.tallies()
		}
	}
}

func hasTranslation(reader *rows.Reader, row []byte, translation string) (found bool) {
	wanted := tallyName(translation, documentsTally, "")
	reader.Each(row, func(name []byte, _ rows.Tally) bool {
		found = string(name) == wanted
		return string(name) < wanted
	})
	return found
}

// evidenceSource returns the rows that add up to the evidence with some row key.
type evidenceSource func(key string) [][]byte

func (rowsOf evidenceSource) occurrences(d *evidence.Direction, key string) float64 {
	return d.Store.Rows.Total(rowsOf(rowKey(evidenceRows, d, key))...)
}

// termEvidence is a term's row, decoded.
type termEvidence struct {
	key         string
	occurrences float64
	pairs       []*translationEvidence // by key
}

// translationEvidence is a term and one of its translations.
type translationEvidence struct {
	termPair
	key                     string
	backward, backwardAlone float64

	textsCount float64      // of the texts that were chosen
	positions  []rows.Tally // of examples
}

func (rowsOf evidenceSource) read(d *evidence.Direction, key string) *termEvidence {
	term := &termEvidence{key: key}
	var p *translationEvidence
	for _, t := range d.Store.Rows.Decode(rowsOf(rowKey(evidenceRows, d, key))...) {
		translation, rest, named := strings.Cut(t.Name, "\x00")
		if !named {
			term.occurrences = max(0, t.Count())
			continue
		}
		if p == nil || p.key != translation {
			p = &translationEvidence{key: translation}
			term.pairs = append(term.pairs, p)
		}
		p.take(rest[0], rows.Tally{Name: rest[1:], N: t.N})
	}
	term.pairs = slices.DeleteFunc(term.pairs, func(p *translationEvidence) bool { return p.textsCount == 0 })
	return term
}

// best returns the term's commonest translation, or nil.
func (t *termEvidence) best() (best *translationEvidence) {
	for _, p := range t.pairs {
		if p.count > 0 && (best == nil || p.count > best.count) {
			best = p
		}
	}
	return best
}

func (p *translationEvidence) take(letter byte, t rows.Tally) {
	switch letter {
	case forwardTally:
		p.count += t.Count()
		p.offerTexts(t)
	case backwardTally:
		p.backward += t.Count()
		if p.textsCount == 0 {
			p.offerTexts(rows.Tally{Name: t.Name, N: min(t.N, 1)}) // any forward texts come first
		}
	case aloneTally:
		p.alone = max(0, t.Count())
	case backwardAloneTally:
		p.backwardAlone = max(0, t.Count())
	case documentsTally:
		p.documents = int(t.Count())
	case exampleTally:
		if t.N > 0 {
			p.positions = append(p.positions, t)
		}
	}
}

func (p *translationEvidence) offerTexts(t rows.Tally) {
	if t.Count() > p.textsCount {
		p.texts[0], p.texts[1], _ = strings.Cut(t.Name, "\x00")
		p.textsCount = t.Count()
	}
}

// clearestExamples returns the best examples, each from another document.
func (p *translationEvidence) clearestExamples() (examples []examplePosition) {
	slices.SortStableFunc(p.positions, func(a, b rows.Tally) int { return cmp.Compare(b.N, a.N) })
	for _, t := range p.positions {
		e := readPosition(&rows.Decoder{Rest: []byte(t.Name)})
		sameDocument := func(old examplePosition) bool { return old.document == e.document }
		if len(examples) < parallel.MostExamples && !slices.ContainsFunc(examples, sameDocument) {
			examples = append(examples, e)
		}
	}
	return examples
}

func (e examplePosition) reversed() examplePosition {
	e.spans = [2]text.Span{e.spans[1], e.spans[0]}
	return e
}

func (e examplePosition) append(row []byte) []byte {
	for side, span := range e.spans {
		for _, n := range [...]int{int(e.bead.First[side]), int(e.bead.Count[side]), span.From, span.To} {
			row = binary.AppendUvarint(row, uint64(n))
		}
	}
	return binary.AppendUvarint(row, uint64(e.document))
}

func readPosition(d *rows.Decoder) (e examplePosition) {
	for side := range e.spans {
		e.bead.First[side] = uint32(d.Uint())
		e.bead.Count[side] = uint8(d.Uint())
		e.spans[side] = text.Span{From: int(d.Uint()), To: int(d.Uint())}
	}
	e.document = uint32(d.Uint())
	return e
}
