package translate

import (
	"cmp"
	"context"
	"slices"

	"bilex/index/morph"
	"bilex/index/text"
	"bilex/models/answer"
	vectors "bilex/models/context"
	"bilex/models/evidence"
	"bilex/models/subword"
	"bilex/storage/refusal"
)

// shortFragment is the most tokens of a text that is read as a query is, not as running text.
const shortFragment = 3

// Analyze shows how a text is read. The language is o.From, and is detected if that is empty.
func (t *Translator) Analyze(o answer.Options, s string) (rows []answer.Analysis, err error) {
	l := t.Language(o.From, s, text.Tagged()...)
	lang, subwords := l.Profile.Lang, subword.In(t.Sources.Models)
	if !l.Profile.Analysed() {
		return nil, refusal.Mistakef("%s is written without spaces, and bilex cannot cut it into words: "+
			"its abstracts are stored, but not analysed", lang)
	}
	if err := subwords.Need(lang); err != nil && o.Model == answer.SubwordModel {
		return nil, err
	}
	analyzeWord := tunedAnalysis
	if o.Published {
		analyzeWord = publishedAnalysis
		subwords = subwords.AsPublished()
	}
	analyzer := l.Profile.Analyzer()
	defer analyzer.Release()
	for n, sentence := range analyzer.Sentences(s) {
		if len(sentence) <= shortFragment {
			l.Resolve(sentence)
		}
		for i, token := range sentence {
			row := analyzeWord(l, token.Word)
			row.Sentence = n + 1
			if j := headOf(sentence, i); j >= 0 && token.Tag.Content() {
				if full := analyzeWord(l, sentence[j].Word); len(full.Parts) > 1 {
					row.Parts = append(row.Parts, full.Parts[len(full.Parts)-1])
					row.Units = append(row.Units, full.Units[len(full.Units)-1])
				}
			}
			if o.Model == answer.SubwordModel && token.Tag.Content() {
				whole, _ := l.Read(token.Key)
				row.Subwords = subwords.Steps(t.Sources.Store, lang, whole)
			}
			rows = append(rows, row)
		}
	}
	return rows, nil
}

// tunedAnalysis splits a word as the models read it.
func tunedAnalysis(l morph.Language, w *text.Word) answer.Analysis {
	splitter := l.Splitter()
	parts := splitter.Split(splitter.Canonical(w.Key))
	_, units := l.Read(w.Key)
	if slices.ContainsFunc(units, l.Lost) {
		units = nil
		for _, part := range parts {
			units = append(units, splitter.Flat(part.Key))
		}
	}
	return newAnalysis(l, w, parts, units)
}

// publishedAnalysis splits a word as the papers do, by the words that the abstracts have.
func publishedAnalysis(l morph.Language, w *text.Word) answer.Analysis {
	splitter := text.PublishedSplitter{
		Profile: l.Profile,
		Occurs:  func(key string) bool { return l.Vocabulary.Usage(key).Frequency > 0 },
	}
	parts := splitter.Split(w.Key)
	var units []string
	for _, part := range parts {
		units = append(units, part.Key)
	}
	return newAnalysis(l, w, parts, units)
}

func newAnalysis(l morph.Language, w *text.Word, parts []text.Part, units []string) answer.Analysis {
	row := answer.Analysis{
		Form:     w.Form,
		Lemma:    w.Lemma,
		POS:      w.Tag.String(),
		Genitive: w.Tag&text.Genitive != 0,
		Parts:    []string{w.Form},
		Units:    []string{},
	}
	if !w.Tag.Content() {
		return row
	}
	whole, _ := l.Read(w.Key)
	row.Lemma = cmp.Or(l.Spelling(whole), w.Lemma)
	row.Parts = l.Profile.Spell(w.Form, parts)
	for _, unit := range units {
		row.Units = append(row.Units, cmp.Or(l.Spelling(unit), unit))
	}
	if units == nil {
		row.Units = []string{row.Lemma}
	}
	return row
}

const defaultNeighbours = 30

// Context returns a word's context vector, heaviest first. The language is o.From, and is detected if that is empty.
func (t *Translator) Context(ctx context.Context, o answer.Options, word string) ([]answer.Neighbour, error) {
	l := t.Language(o.From, word)
	term, n := l.Term(word), cmp.Or(o.Top, defaultNeighbours)
	if len(term.Words) != 1 {
		return nil, refusal.Mistakef(
			"a context vector belongs to one noun, verb, adjective or adverb, and %q has %d", word, len(term.Words))
	}
	if o.Published {
		published := evidence.Find[*vectors.Published](t.Sources.Models)
		return published.Neighbours(ctx, t.Sources.Store, l, term.Units[len(term.Units)-1], n)
	}
	return vectors.Neighbours(t.Sources.Store, l, term.Words[0], n)
}
