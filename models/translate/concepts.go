package translate

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"bilex/index/cores"
	"bilex/index/corpus"
	"bilex/index/counts"
	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/index/resource"
	"bilex/index/text"
	"bilex/index/vocabulary"
	"bilex/models/answer"
	"bilex/models/rank"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

const (
	// longestMention is the most tokens of a thesaurus's term that is found in a text.
	longestMention = 10
	// leastLinkConfidence is the confidence from which a translation names a concept.
	leastLinkConfidence = 0.3
	// linkCandidates is how many translations of a span are looked for in the thesauri.
	linkCandidates = 3
)

// Concepts answers each text with the concepts that it names, in the order of their spans.
func (t *Translator) Concepts(ctx context.Context, lang record.Lang, queries []string) ([]answer.Annotated, error) {
	if err := t.Sources.Thesauri.Need(); err != nil && !t.Sources.BuiltinVocabulary {
		return nil, err
	}
	translations := new(spanTranslations)
	return cores.Map(ctx, len(queries), func(i int) (answer.Annotated, error) {
		return t.annotate(ctx, lang, queries[i], translations)
	})
}

// spanTranslations keeps the translations of one request's spans, by their language and tokens.
type spanTranslations = corpus.Cache[string, struct{}, []lexicon.Candidate]

func (t *Translator) annotate(
	ctx context.Context, lang record.Lang, query string, translations *spanTranslations,
) (answer.Annotated, error) {
	thesauri := t.Sources.Thesauri
	f := conceptFinder{
		thesauri:     thesauri,
		ranker:       t.ranker,
		caseless:     query == strings.ToLower(query),
		translations: translations,
		language:     t.Language(lang, query, slices.Collect(maps.Keys(thesauri.Headings))...),
	}
	a := answer.Annotated{Query: query, Lang: f.language.Profile.Lang, Mentions: []answer.Mention{}}
	if a.Lang != record.English {
		r, err := t.Request(ctx, answer.Options{Pair: record.Pair{From: a.Lang, To: record.English}}, "")
		if err == nil {
			f.intoEnglish = r
		} else if _, unpaired := errors.AsType[refusal.Lack](err); !unpaired {
			return a, err
		}
	}
	f.abstracts = t.totals()[counts.TotalLanguage+string(a.Lang)]
	if t.Sources.BuiltinVocabulary {
		f.builtin = vocabulary.In(a.Lang)
	}
	analyzer := f.language.Profile.Analyzer()
	defer analyzer.Release()
	var read strings.Builder
	offset := 0
	for _, sentence := range analyzer.Sentences(query) {
		links, err := f.linksIn(f.language.Resolve(sentence))
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return a, err
		}
		if offset > 0 && sentence[0].Space {
			read.WriteByte(' ')
			offset++
		}
		for _, l := range links {
			a.Mentions = append(a.Mentions, f.mention(l, sentence, offset))
		}
		written := sentence.String()
		read.WriteString(written)
		offset += utf8.RuneCountInString(written)
	}
	a.Text = read.String()
	return a, nil
}

// conceptFinder finds the concepts in the sentences of one text.
type conceptFinder struct {
	thesauri     *resource.Thesauri
	ranker       *rank.Ranker
	language     morph.Language
	intoEnglish  *Request             // nil if the text is English, or its language is not learned
	builtin      *vocabulary.Language // nil if it is switched off
	abstracts    int                  // in the language
	caseless     bool                 // the text has no capitals, so any word may be an acronym
	translations *spanTranslations
}

// conceptLink is a span that names a concept.
type conceptLink struct {
	text.Span
	concept     uint32
	meaning     *vocabulary.Meaning // in place of the concept, for the built-in vocabulary
	thesaurus   string
	confidence  float64
	translation lexicon.Candidate // zero if the thesaurus lists the span itself
}

// linksIn takes, for each thesaurus, the longest terms that it lists, and then the longest spans
// whose translation it lists. Such a span may hold listed terms, but does not displace them.
func (f *conceptFinder) linksIn(sentence text.Sentence) ([]conceptLink, error) {
	if f.thesauri.Need() != nil {
		return f.builtinLinks(sentence), nil
	}
	var listed, translated []conceptLink
	for _, span := range possibleTerms(sentence) {
		tokens := sentence[span.From:span.To]
		if f.isTakenEverywhere(span, func(l conceptLink) bool { return slices.ContainsFunc(listed, l.overlaps) }) {
			continue
		}
		term := f.language.TermOf(tokens)
		itself := lexicon.Candidate{Key: term.Key, Text: tokens.String(), Confidence: 1}
		listed = addApart(listed, f.lookUp(f.language.Profile.Lang, span, itself))
		listed = addApart(listed, f.throughVocabulary(span, term))
	}
	for _, span := range f.nounPhrases(sentence) {
		isTaken := func(l conceptLink) bool {
			return slices.ContainsFunc(listed, l.cutsThrough) || slices.ContainsFunc(translated, l.overlaps)
		}
		if f.isTakenEverywhere(span, isTaken) {
			continue
		}
		candidates, err := f.translate(sentence[span.From:span.To])
		if err != nil {
			return nil, err
		}
		for _, c := range candidates {
			yields := func(l conceptLink) bool { return slices.ContainsFunc(listed, l.yieldsTo) }
			links := slices.DeleteFunc(f.lookUp(record.English, span, c), yields)
			for i := range links {
				links[i].translation = c
			}
			translated = addApart(translated, links)
		}
	}
	links := slices.Concat(listed, translated)
	slices.SortStableFunc(links, func(a, b conceptLink) int { return cmp.Or(a.From-b.From, b.To-a.To) })
	return f.weigh(sentence, links), nil
}

// isTakenEverywhere reports whether a link of a span would be dropped, whichever thesaurus it led to.
func (f *conceptFinder) isTakenEverywhere(span text.Span, isTaken func(conceptLink) bool) bool {
	return !slices.ContainsFunc(f.thesauri.Names, func(name string) bool {
		return !isTaken(conceptLink{Span: span, thesaurus: name})
	})
}

// throughVocabulary returns the MeSH descriptor that the built-in vocabulary gives a term, if the store has it.
func (f *conceptFinder) throughVocabulary(span text.Span, term morph.Term) []conceptLink {
	meaning, p := rank.LikeliestMeaning(f.builtin, term)
	if meaning == nil {
		return nil
	}
	concept, ok := f.thesauri.Descriptors[meaning.MeSH]
	if !ok {
		return nil
	}
	english := lexicon.Candidate{Text: meaning.Names(record.English)[0].Text, Basis: lexicon.BuiltIn}
	return []conceptLink{{
		Span:        span,
		concept:     concept,
		thesaurus:   f.thesauri.Name(concept),
		confidence:  p,
		translation: english,
	}}
}

// builtinLinks takes the longest names of the built-in vocabulary, each with its likeliest sense, and keeps those
// that have a MeSH descriptor. It serves where the store has no thesaurus.
func (f *conceptFinder) builtinLinks(sentence text.Sentence) (links []conceptLink) {
	for _, span := range possibleTerms(sentence) {
		meaning, p := rank.LikeliestMeaning(f.builtin, f.language.TermOf(sentence[span.From:span.To]))
		if meaning != nil {
			link := conceptLink{Span: span, meaning: meaning, thesaurus: string(lexicon.BuiltIn), confidence: p}
			links = addApart(links, []conceptLink{link})
		}
	}
	slices.SortFunc(links, func(a, b conceptLink) int { return a.From - b.From })
	return slices.DeleteFunc(links, func(l conceptLink) bool { return l.meaning.MeSH == "" })
}

func (l conceptLink) overlaps(other conceptLink) bool {
	return l.thesaurus == other.thesaurus && l.From < other.To && other.From < l.To
}

// cutsThrough reports whether a translated span overlaps a listed term, without holding all of it and more.
func (l conceptLink) cutsThrough(listed conceptLink) bool {
	holds := l.From <= listed.From && listed.To <= l.To && l.Len() > listed.Len()
	return l.overlaps(listed) && !holds
}

// yieldsTo reports whether a translated span adds nothing to a listed term, or cuts through it.
func (l conceptLink) yieldsTo(listed conceptLink) bool {
	return l.cutsThrough(listed) || l.overlaps(listed) && l.concept == listed.concept
}

// addApart adds those links that overlap none that was taken before.
func addApart(taken, links []conceptLink) []conceptLink {
	overlapsTaken := func(l conceptLink) bool { return slices.ContainsFunc(taken, l.overlaps) }
	return append(taken, slices.DeleteFunc(links, overlapsTaken)...)
}

// lookUp returns the concepts that have a term. Those of one thesaurus share its confidence.
func (f *conceptFinder) lookUp(lang record.Lang, span text.Span, term lexicon.Candidate) (links []conceptLink) {
	headings := f.thesauri.In(lang)
	perThesaurus := map[string]float64{}
	for _, concept := range headings.Find(term.Key) {
		// Letter case matters: "aids" is not "AIDS".
		if f.caseless || morph.Acronym(term.Text) || writesAsWord(headings.Terms(concept), term.Key) {
			links = append(links, conceptLink{Span: span, concept: concept, thesaurus: f.thesauri.Name(concept)})
			perThesaurus[f.thesauri.Name(concept)]++
		}
	}
	for i, l := range links {
		links[i].confidence = term.Confidence / perThesaurus[l.thesaurus]
	}
	return links
}

// writesAsWord reports whether one of a concept's terms has a key and is no acronym.
func writesAsWord(terms []lexicon.Candidate, key string) bool {
	return slices.ContainsFunc(terms, func(c lexicon.Candidate) bool { return c.Key == key && !morph.Acronym(c.Text) })
}

// possibleTerms returns the spans that a thesaurus might list, longest first.
func possibleTerms(sentence text.Sentence) (spans []text.Span) {
	isEdge := func(t text.Token) bool { return counts.Searchable(t.Tag) || t.Form == "A" } // "Vitamin A"
	for from := range sentence {
		if !counts.Searchable(sentence[from].Tag) {
			continue
		}
		hasContent := false
		for to := from + 1; to <= min(len(sentence), from+longestMention); to++ {
			last := sentence[to-1]
			if last.Tag.POS() == text.Punctuation && last.Form != "-" && last.Form != "/" {
				break
			}
			hasContent = hasContent || last.Tag.Content()
			if hasContent && isEdge(last) {
				spans = append(spans, text.Span{From: from, To: to})
			}
		}
	}
	return longestFirst(spans)
}

// nounPhrases returns the spans that are worth translating, longest first.
func (f *conceptFinder) nounPhrases(sentence text.Sentence) []text.Span {
	if f.intoEnglish == nil {
		return nil
	}
	spans := f.language.Profile.Terms(sentence, nil)
	for i, token := range sentence {
		if token.Tag.Nominal() && !strings.HasSuffix(token.Form, "-") {
			spans = append(spans, text.Span{From: i, To: i + 1})
		}
	}
	return longestFirst(spans)
}

func longestFirst(spans []text.Span) []text.Span {
	slices.SortFunc(spans, func(a, b text.Span) int { return cmp.Or(b.Len()-a.Len(), a.From-b.From) })
	return spans
}

// translate returns the confident translations of some tokens, best first.
func (f *conceptFinder) translate(tokens text.Sentence) ([]lexicon.Candidate, error) {
	key := append([]byte(f.language.Profile.Lang), tokens.String()...)
	for _, token := range tokens {
		key = append(key, 0, byte(token.Tag))
	}
	return f.translations.Get(string(key), struct{}{}, func() ([]lexicon.Candidate, error) {
		term := f.language.TermOf(tokens)
		r := f.intoEnglish.quickFor(term)
		if may, err := f.ranker.MayBeHeading(r.Direction, term); !may || err != nil {
			return nil, err
		}
		answer, err := r.Answer(term, linkCandidates)
		isDoubtful := func(c lexicon.Candidate) bool { return c.Confidence < leastLinkConfidence }
		return slices.DeleteFunc(answer.Candidates, isDoubtful), err
	})
}

// mention presents a link in a sentence that begins offset code points into the text.
func (f *conceptFinder) mention(l conceptLink, sentence text.Sentence, offset int) answer.Mention {
	span, end := sentence[l.From:l.To].String(), offset+utf8.RuneCountInString(sentence[:l.To].String())
	m := answer.Mention{
		Span:       span,
		Start:      end - utf8.RuneCountInString(span),
		End:        end,
		Thesaurus:  l.thesaurus,
		Confidence: l.confidence,
	}
	if l.meaning != nil {
		m.Concept = l.meaning.MeSH
		m.Label = l.meaning.Heading
		m.Basis = lexicon.BuiltIn
		return m
	}
	m.Concept = f.thesauri.IDs.At(l.concept)
	m.Label = f.thesauri.Label(l.concept, record.English, f.language.Profile.Lang)
	m.Translation = l.translation.Text
	m.Basis = cmp.Or(l.translation.Basis, lexicon.FromThesaurus)
	return m
}
