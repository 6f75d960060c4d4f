package translate

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"bilex/index/cores"
	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/index/text"
	"bilex/models/answer"
	"bilex/models/evidence"
	"bilex/models/parallel"
	"bilex/storage/record"
)

const (
	defaultExported = 5
	// exportChunk is how many sources are translated before their answers are written.
	exportChunk = 1024
	// mostForms is the number of a phrase's forms at which its adjectives are no longer varied.
	mostForms = 24
)

// WithForms returns a translator whose exports give each source's other forms, which takes long.
func (t *Translator) WithForms() *Translator {
	own := New(t.Sources, t.ranker, t.extraPairs)
	own.OwnLanguage, own.withForms = t.OwnLanguage, true
	return own
}

// Lexicon visits every word of the source language's abstracts that has a translation, sorted.
func (t *Translator) Lexicon(ctx context.Context, o answer.Options, visit func(answer.Answer) error) error {
	r, err := t.Request(ctx, o, "")
	if err != nil {
		return err
	}
	d := r.Direction
	d.OnlyCounts, d.SkipRealignment = true, true
	if d.Uncounted, err = parallel.Recount(d, parallel.Uncounted(d)); err != nil {
		return err
	}
	return t.visitAnswers(d, wordsOf(d.From), visit, func(word lexicon.Candidate) ([]lexicon.Candidate, error) {
		untagged := &text.Word{Form: word.Text, Lemma: word.Text, Key: word.Key, Tag: text.Other}
		answer, err := r.Answer(d.From.TermOf(text.Sentence{{Word: untagged}}), cmp.Or(o.Top, defaultExported))
		return answer.Candidates, err
	})
}

// wordsOf returns each word of a language's abstracts once, as it is usually spelled.
func wordsOf(l morph.Language) (words []lexicon.Candidate) {
	seen := map[string]bool{}
	for number := range l.Vocabulary.Words() {
		key := l.Vocabulary.Key(number)
		if _, n, _ := l.Vocabulary.Find(key); n == 0 {
			continue
		}
		if whole, _ := l.Read(key); !seen[whole] {
			seen[whole] = true
			words = append(words, lexicon.Candidate{Key: whole, Text: cmp.Or(l.Spelling(whole), l.Spelling(key))})
		}
	}
	return words
}

// Terms visits every term and compound of the source language's aligned sentences, sorted. Their
// translations are the aligned terms, unless the options choose another model or a linear mixture.
func (t *Translator) Terms(ctx context.Context, o answer.Options, visit func(answer.Answer) error) error {
	r, err := t.Request(ctx, o, "")
	if err != nil {
		return err
	}
	d, top := r.Direction, cmp.Or(o.Top, defaultExported)
	terms, err := termLexicon(d)
	if err != nil {
		return err
	}
	var sources []lexicon.Candidate
	for id := range uint32(terms.Words[d.Side].Len()) {
		key := terms.Words[d.Side].At(id)
		if len(terms.Rows[d.Side].At(id)) > 0 && (strings.Contains(key, " ") || o.Published || isCompound(d, key)) {
			sources = append(sources, lexicon.Candidate{Key: key, Text: terms.Texts[d.Side].At(id)})
		}
	}
	return t.visitAnswers(d, sources, visit, func(term lexicon.Candidate) ([]lexicon.Candidate, error) {
		if !asAligned(o) {
			answer, err := r.Answer(d.From.Term(term.Text), top)
			return answer.Candidates, err
		}
		links := parallel.LinksIn(terms, d.Side, term.Key)
		if !o.Published {
			links.Totals = terms
		}
		if !o.IsDefault() {
			return d.To.Respell(links.Probabilities(d, morph.Term{}, top)), nil
		}
		read := d.From.Term(term.Text)
		read.Key = term.Key
		return d.To.Respell(t.ranker.Aligned(d, read, links, top)), nil
	})
}

// asAligned reports whether the options ask for terms to be translated by their alignments.
func asAligned(o answer.Options) bool {
	return o.Model == answer.Parallel ||
		Combined(o) && cmp.Or(o.Weights, answer.LogLinear) == answer.LogLinear && !o.ByFeatures
}

func termLexicon(d *evidence.Direction) (*lexicon.Counts, error) {
	if d.Options.Published {
		return evidence.Find[*parallel.Published](d.Models).Terms(d)
	}
	return parallel.RecountTerms(d)
}

// isCompound reports whether a single word is a term: a noun that is a compound, is in a thesaurus or has a
// medical morpheme.
func isCompound(d *evidence.Direction, key string) bool {
	pos := d.From.Usage(key).POS
	if pos != 0 && pos&(1<<text.Noun) == 0 {
		return false
	}
	return len(d.From.Units(key)) > 1 || d.From.Profile.HasMorpheme(key) || d.Thesauri.In(d.Pair.From).Find(key) != nil
}

// visitAnswers translates sources on all cores, and visits those that have an answer in the order of their texts.
func (t *Translator) visitAnswers(
	d *evidence.Direction,
	sources []lexicon.Candidate,
	visit func(answer.Answer) error,
	translate func(source lexicon.Candidate) ([]lexicon.Candidate, error),
) error {
	isRemoved := func(c lexicon.Candidate) bool { return d.Store.Removed(d.From, c.Key) }
	sources = slices.DeleteFunc(d.From.Respell(sources), isRemoved)
	slices.SortFunc(sources, func(a, b lexicon.Candidate) int {
		return cmp.Or(cmp.Compare(a.Text, b.Text), cmp.Compare(a.Key, b.Key))
	})
	for chunk := range slices.Chunk(sources, exportChunk) {
		answers, err := cores.Map(d.Context, len(chunk), func(i int) (answer.Answer, error) {
			candidates, err := translate(chunk[i])
			answer := newAnswer(chunk[i].Text, d.Pair, candidates)
			if t.withForms {
				answer.Forms = otherForms(d.From, answer.Query)
			}
			return answer, err
		})
		for i := 0; i < len(answers) && err == nil; i++ {
			if len(answers[i].Candidates) > 0 {
				err = visit(answers[i])
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// otherForms returns a source's other inflections and spellings. A phrase's adjectives agree with its
// head, so each of their forms is paired with each of the head's: a pair that does not agree matches no text.
func otherForms(l morph.Language, source string) []string {
	forms, tokens := l.Forms(source), l.Phrase(source)
	for _, token := range tokens {
		if len(tokens) == 1 || token.Tag.POS() != text.Adjective {
			continue
		}
		for _, form := range slices.Clone(forms) {
			for _, adjective := range l.Vocabulary.FormsOf(token.Key) {
				other := replaceWord(form, token.Form, strings.ToLower(strings.TrimSuffix(adjective.Form, "-")))
				isSame := func(known string) bool { return strings.EqualFold(known, other) }
				isKnown := slices.ContainsFunc(forms, isSame)
				if !isKnown && adjective.Tag.POS() == text.Adjective && len(forms) < mostForms {
					forms = append(forms, other)
				}
			}
		}
	}
	return forms[1:]
}

func replaceWord(phrase, word, by string) string {
	return strings.TrimSpace(strings.Replace(" "+phrase+" ", " "+word+" ", " "+by+" ", 1))
}

// Sentences visits every aligned sentence pair, in the order of the abstracts' ids.
func (t *Translator) Sentences(ctx context.Context, pair record.Pair, visit func(answer.Example) error) error {
	r, err := t.Request(ctx, answer.Options{Pair: pair}, "")
	if err != nil {
		return err
	}
	side := r.Direction.Side
	return parallel.EachBitext(r.Direction, 0, func(b *parallel.Bitext) error {
		for n, p := range b.Pairs {
			if p.Keywords {
				continue
			}
			source, target := b.Sentence(side, uint32(n)), b.Sentence(1-side, uint32(n))
			example := answer.Example{
				Document: p.Document,
				Source:   lexicon.Marked{source.String()},
				Target:   lexicon.Marked{target.String()},
			}
			if err := visit(example); err != nil {
				return err
			}
		}
		return nil
	})
}
