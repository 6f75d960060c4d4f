package text

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
)

// Treebank is annotated text to train or test on.
type Treebank struct {
	sentences [][]annotation
	// TagsOnly marks a treebank from another domain, whose lemmas are not to be trusted.
	TagsOnly bool
}

type annotation struct {
	form, lemma string
	class       string // the part of speech, refined where that helps the neighbours
	typo        bool   // its lemma is spelled right, and would teach the lemmatiser to misspell
	tag         Tag
}

// ReadTreebank reads CoNLL-U. A contraction ("im", "pelo") stays one word, as the tokeniser
// leaves it, with the tag and lemma of its first part; one with an apostrophe is taken apart.
func (p *Profile) ReadTreebank(r io.Reader) (*Treebank, error) {
	bank := new(Treebank)
	var sentence []annotation
	contraction := ""
	var first, last int
	lines := bufio.NewScanner(r)
	lines.Buffer(nil, 1<<20)
	for number := 1; lines.Scan(); number++ {
		cells := strings.Split(lines.Text(), "\t")
		if cells[0] == "" && len(sentence) > 0 {
			bank.sentences = append(bank.sentences, sentence)
			sentence = nil
			last = 0
		}
		if cells[0] == "" || cells[0][0] == '#' || strings.Contains(cells[0], ".") {
			continue
		}
		if len(cells) != 10 {
			return nil, fmt.Errorf("line %d: %d columns, but CoNLL-U has 10", number, len(cells))
		}
		if from, to, isRange := strings.Cut(cells[0], "-"); isRange {
			if !strings.ContainsAny(cells[1], "'’") {
				contraction = cells[1]
				first, _ = strconv.Atoi(from)
				last, _ = strconv.Atoi(to)
			}
			continue
		}
		id, _ := strconv.Atoi(cells[0])
		pos := slices.Index(posNames[:], cells[3])
		if pos < 0 {
			return nil, fmt.Errorf("line %d: %q is not a universal part of speech", number, cells[3])
		}
		if id <= last && id > first {
			continue
		} else if id <= last {
			cells[1] = contraction
		}
		sentence = append(sentence, p.annotate(cells[1], cells[2], Tag(pos), cells[5]))
	}
	if len(sentence) > 0 {
		bank.sentences = append(bank.sentences, sentence)
	}
	return bank, lines.Err()
}

func (p *Profile) annotate(form, lemma string, pos Tag, morphology string) annotation {
	a := annotation{
		typo:  strings.Contains(morphology, "Typo=Yes"),
		form:  form,
		lemma: lemma,
		class: pos.String(),
		tag:   pos,
	}
	switch {
	case p.genitives && (pos == Noun || pos == Determiner) && strings.Contains(morphology, "Case=Gen"):
		a.class += "/gen"
		a.tag = pos | Genitive
	case pos == Verb && strings.Contains(morphology, "VerbForm=Part"):
		a.class += "/part"
	case pos == Verb && strings.Contains(morphology, "VerbForm=Inf"):
		a.class += "/inf"
	case pos == Pronoun && strings.Contains(morphology, "Rel"):
		a.class += "/rel"
	case pos == Punctuation && (form == "," || form == "."):
		a.class += form
	}
	return a
}

// Accuracy is the share of a treebank's words that get the right tag, and the right lemma from
// that tag, in percent. Genitives is the F1 of genitive nouns.
type Accuracy struct {
	Words                   int
	Tags, Lemmas, Genitives float64
}

// Evaluate tags the treebank's own words with the embedded weights.
func (p *Profile) Evaluate(bank *Treebank) Accuracy { return p.evaluate(p.model(), bank) }

func (p *Profile) evaluate(m *model, bank *Treebank) (score Accuracy) {
	a := &Analyzer{profile: p, model: m, forms: map[string]*form{}}
	count := func(sum *float64, right bool) {
		if right {
			*sum += 100
		}
	}
	genitives := 0.0
	for _, sentence := range bank.sentences {
		pieces := make([]piece, len(sentence))
		for i, word := range sentence {
			pieces[i].form = word.form
		}
		for i, got := range a.tag(pieces, make(Sentence, len(pieces))) {
			want := sentence[i]
			score.Words++
			count(&score.Tags, got.Tag.POS() == want.tag.POS())
			count(&score.Lemmas, got.Lemma == want.lemma)
			count(&score.Genitives, got.Tag&^Stop == Noun|Genitive && want.tag == Noun|Genitive)
			count(&genitives, got.Tag&^Stop == Noun|Genitive)
			count(&genitives, want.tag == Noun|Genitive)
		}
	}
	score.Tags /= float64(score.Words)
	score.Lemmas /= float64(score.Words)
	score.Genitives *= 200 / max(genitives, 1)
	return score
}
