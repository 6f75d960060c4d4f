package main

import (
	"bufio"
	"compress/gzip"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"regexp"
	"strings"

	"bilex/index/likeness"
	"bilex/storage/record"
)

// generator makes any number of abstracts from a real corpus. Each takes the sentences of a real
// one and changes their words, on both sides alike:
//
//   - A rare word gives way to an invented one, drawn from a Zipf distribution without end. So the
//     vocabulary follows Heaps' law, as real text's does.
//   - Three in four other cognates give way to real ones with the same ending. So new terms and
//     co-occurrences keep coming too.
type generator struct {
	pair      record.Pair
	templates []template
	common    map[string][][2]string // cognates by the ending of the English one, as often as abstracts have them
	rare      [][2]string            // cognates, for the ends of invented words
}

// template is a real abstract, cut at the words that may change.
type template struct {
	pieces [2][]piece
	slots  []slot
}

// piece is fixed text, and then a slot unless that is negative.
type piece struct {
	text string
	slot int
}

// slot is a word of an abstract, with its cognate on the other side if it has one.
type slot struct {
	words [2]string
	rare  bool
}

const (
	// rareUpTo is how often the corpus may have a rare word.
	rareUpTo = 8
	// firstRank and growth shape the draw of invented words: n draws give about
	// firstRank^(1-growth) * n^growth different ones. They are set so that `generate` shows
	// the same growth for the generated text as for corpus/pt-en.
	firstRank = 4200
	growth    = 0.56
	shortest  = 5 // bytes of a word that may change
)

var letters = regexp.MustCompile(`\pL+`)

func readCorpus(path string) (abstracts []record.Abstract, err error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("%w: set BILEX_CORPORA or -corpus", err)
	}
	defer func() { _ = file.Close() }()
	var r io.Reader = file
	if strings.HasSuffix(path, ".gz") {
		if r, err = gzip.NewReader(file); err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
	}
	for lines := json.NewDecoder(r); lines.More(); {
		var a record.Abstract
		if err := lines.Decode(&a); err != nil {
			return nil, fmt.Errorf("%s, record %d: %w", path, len(abstracts)+1, err)
		}
		abstracts = append(abstracts, a)
	}
	return abstracts, nil
}

func newGenerator(path string) (*generator, error) {
	abstracts, err := readCorpus(path)
	if err != nil {
		return nil, err
	}
	g := &generator{pair: record.Pair{To: record.English}, common: map[string][][2]string{}}
	frequency := map[string]int{}
	for _, a := range abstracts {
		for lang, text := range a.Text {
			if g.pair.From == "" && lang != record.English {
				g.pair.From = lang
			}
			for _, word := range letters.FindAllString(strings.ToLower(text), -1) {
				frequency[word]++
			}
		}
	}
	for _, a := range abstracts {
		if texts := [2]string{a.Text[g.pair.From], a.Text[g.pair.To]}; texts[0] != "" && texts[1] != "" {
			g.addTemplate(texts, frequency)
		}
	}
	if len(g.rare) == 0 {
		return nil, fmt.Errorf("%s has too few abstracts in English and another language", path)
	}
	return g, nil
}

func ending(word string) string { return word[len(word)-3:] }

func (g *generator) addTemplate(texts [2]string, frequency map[string]int) {
	var t template
	var pattern likeness.Pattern
	var outlines []likeness.Outline // of the slots that the first side made
	for side, text := range texts {
		slots, last := map[string]int{}, 0
		for _, at := range letters.FindAllStringIndex(text, -1) {
			word := strings.ToLower(text[at[0]:at[1]])
			if len(word) < shortest {
				continue
			}
			n, seen := slots[word]
			if !seen {
				n = len(t.slots)
				if side == 0 {
					outlines = append(outlines, likeness.NewOutline(word))
				} else {
					pattern.Set(likeness.NewOutline(word))
					most := float32(0.7)
					for i, outline := range outlines {
						if likeness := pattern.Likeness(outline); likeness > most && t.slots[i].words[1] == "" {
							n, most = i, likeness
						}
					}
				}
				if slots[word] = n; n == len(t.slots) {
					t.slots = append(t.slots, slot{})
				}
				t.slots[n].words[side], t.slots[n].rare = word, t.slots[n].rare || frequency[word] <= rareUpTo
			}
			t.pieces[side] = append(t.pieces[side], piece{text[last:at[0]], -1}, piece{text[at[0]:at[1]], n})
			last = at[1]
		}
		t.pieces[side] = append(t.pieces[side], piece{text[last:], -1})
	}
	for _, s := range t.slots {
		switch {
		case s.words[0] == "" || s.words[1] == "":
		case s.rare:
			g.rare = append(g.rare, s.words)
		default:
			g.common[ending(s.words[1])] = append(g.common[ending(s.words[1])], s.words)
		}
	}
	g.templates = append(g.templates, t)
}

// invented returns the cognates of a rank: the start of one real word, and the whole of another.
func (g *generator) invented(rank uint64) [2]string {
	r := rand.New(rand.NewPCG(rank, 0))
	start, end := fmt.Sprintf("%.*s", 2+r.IntN(3), g.rare[r.IntN(len(g.rare))][1]), g.rare[r.IntN(len(g.rare))]
	return [2]string{start + end[0], start + end[1]}
}

// abstract returns the abstract of a number, which is always the same.
func (g *generator) abstract(n int) record.Abstract {
	r := rand.New(rand.NewPCG(uint64(n), 1))
	t := g.templates[r.IntN(len(g.templates))]
	changed := make([][2]string, len(t.slots))
	for i, s := range t.slots {
		if s.rare {
			changed[i] = g.invented(uint64(min(firstRank*math.Pow(1-r.Float64(), growth/(growth-1)), 1<<62)))
		} else if s.words[0] != "" && s.words[1] != "" && r.IntN(4) > 0 {
			others := g.common[ending(s.words[1])]
			changed[i] = others[r.IntN(len(others))]
		}
	}
	a := record.Abstract{ID: fmt.Sprint("generated:", n), Text: map[record.Lang]string{}}
	for side, lang := range []record.Lang{g.pair.From, g.pair.To} {
		var text strings.Builder
		for _, p := range t.pieces[side] {
			if p.slot < 0 || changed[p.slot][side] == "" {
				text.WriteString(p.text)
			} else if word := changed[p.slot][side]; p.text[0] <= 'Z' && word[0] <= 'z' {
				text.WriteString(strings.ToUpper(word[:1]) + word[1:])
			} else {
				text.WriteString(word)
			}
		}
		a.Text[lang] = text.String()
	}
	return a
}

// query returns four words that stand close together in an abstract.
func (g *generator) query(n int) string {
	const length = 4
	for ; ; n += 1 << 20 {
		var words []string
		for _, word := range letters.FindAllString(g.abstract(n).Text[g.pair.From], -1) {
			if len(word) >= shortest {
				words = append(words, word)
			}
		}
		if len(words) >= 2*length {
			return strings.Join(words[length:2*length], " ")
		}
	}
}

// write writes the abstracts numbered from first up to, but without, end as JSON Lines.
func (g *generator) write(ctx context.Context, w io.Writer, first, end int) error {
	buffer := bufio.NewWriter(w)
	lines := json.NewEncoder(buffer)
	for i := first; i < end; i++ {
		if err := lines.Encode(g.abstract(i)); err != nil {
			return err
		} else if ctx.Err() != nil {
			return ctx.Err()
		}
	}
	return buffer.Flush()
}

func writeAbstract(path string, a record.Abstract) error {
	line, err := json.Marshal(a)
	if err != nil {
		return err
	}
	return os.WriteFile(path, append(line, '\n'), 0o600)
}
