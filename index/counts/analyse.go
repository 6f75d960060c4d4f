package counts

import (
	"context"
	"maps"
	"slices"

	"bilex/index/cores"
	"bilex/index/text"
	"bilex/storage"
	"bilex/storage/record"
)

// Analyse turns abstracts into documents, on all cores, and numbers their new forms.
func (all *Vocabularies) Analyse(records []*storage.Record) []*storage.Document {
	return all.analyse(records, true)
}

// analyse takes a few records at a time through one language and then the next, so that the
// tagger's weights stay in the processor's cache.
func (all *Vocabularies) analyse(records []*storage.Record, add bool) []*storage.Document {
	const groupSize = 32
	docs := make([]*storage.Document, len(records))
	cores.ForEach(context.Background(), (len(records)+groupSize-1)/groupSize, func() func(int) {
		return func(group int) {
			byLanguage := map[record.Lang][]int{}
			for i := group * groupSize; i < min((group+1)*groupSize, len(records)); i++ {
				docs[i] = &storage.Document{Number: records[i].Number, ID: records[i].ID}
				for _, lang := range records[i].AllLanguages() {
					byLanguage[lang] = append(byLanguage[lang], i)
				}
			}
			for _, lang := range slices.Sorted(maps.Keys(byLanguage)) {
				v := all.Of(lang)
				analyzer := v.analyzers.Load().Take()
				for _, i := range byLanguage[lang] {
					docs[i].Sides = append(docs[i].Sides, v.side(analyzer, &records[i].Abstract, add))
				}
				analyzer.Release()
			}
		}
	})
	return docs
}

func (v *Vocabulary) side(analyzer *text.Analyzer, a *record.Abstract, add bool) storage.Side {
	side := storage.Side{Lang: v.Profile.Lang}
	title, _ := text.CutPart(a.Title[side.Lang])
	body := a.Text[side.Lang]
	if phrase := analyzer.Phrase(title); len(phrase) == text.MaxSentence { // it was cut, and is no title
		body = a.Title[side.Lang] + "\n\n" + body
	} else if len(phrase) > 0 {
		side.Titled = true
		v.addSentences(&side, []text.Sentence{phrase}, add)
	}
	for body != "" {
		var part string
		part, body = text.CutPart(body)
		v.addSentences(&side, analyzer.Sentences(part), add)
	}
	for _, keyword := range a.Keywords[side.Lang] {
		if phrase := analyzer.Phrase(keyword); len(phrase) > 0 {
			phrase[0].Space = true
			side.Keywords++ // its semicolon keeps a searched phrase from running on into the next keyword
			v.addSentences(&side, []text.Sentence{append(phrase, text.Token{Word: &semicolon})}, add)
		}
	}
	return side
}

var semicolon = text.Word{Form: ";", Lemma: ";", Key: ";", Tag: text.Punctuation}

func (v *Vocabulary) addSentences(side *storage.Side, sentences []text.Sentence, add bool) {
	tokens := 0
	for _, sentence := range sentences {
		tokens += len(sentence)
	}
	side.Sentences.Items = slices.Grow(side.Sentences.Items, tokens)
	for _, sentence := range sentences {
		for _, token := range sentence {
			if token.Label == 0 {
				token.Label = v.number(token.Word, add) + 1 // for the number none, this wraps around to no label
			}
			side.Sentences.Items = append(side.Sentences.Items, storage.NewToken(token.Label-1, token.Space))
		}
		side.Sentences.Add()
	}
}

// Sentence returns tokens as words, given their language's forms.
func Sentence(forms []text.Word, tokens []storage.Token) text.Sentence {
	sentence := make(text.Sentence, len(tokens))
	for i, token := range tokens {
		sentence[i] = text.Token{Word: &forms[token.Form()], Space: token.Space()}
	}
	return sentence
}
