package translate

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"bilex/index/counts"
	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/index/text"
	"bilex/index/vocabulary"
	"bilex/models/answer"
	"bilex/models/dictionary"
	"bilex/models/evidence"
	"bilex/models/parallel"
	"bilex/models/rank"
	"bilex/models/rank/guess"
	"bilex/storage/record"
)

// option is a span of a query that may be one term, with its translations.
type option struct {
	text.Span
	rank.Answer
	term     morph.Term // as it is looked up, which may be a rewording of the span
	inferred bool       // no source lists it, so it counts only if its translation is a term of the target language
	kept     bool       // it stays as it was typed
	yields   bool       // see markYielding
}

const (
	// longestKnownTerm is the most tokens of a term that stays whole.
	longestKnownTerm = 8
	// leastAlignedCount is how often a phrase or acronym must be aligned with a translation for that to count.
	leastAlignedCount = 1.5
	// longestInferredTerm is the most content words of a phrase that is looked for among the target language's terms.
	longestInferredTerm = 4
	// leastInferred is the confidence from which such a term stands for words that no source lists together.
	leastInferred = 0.4
)

// possibleTerms returns every word, every phrase that a source lists as it stands or reworded, and the noun phrases.
func (st *stretch) possibleTerms(d *evidence.Direction) (options []option) {
	phrases := slices.Concat(st.whole(), d.From.Profile.Chunks(st.tokens))
	for from := range st.tokens {
		for to := from + 1; to <= min(len(st.tokens), from+longestKnownTerm); to++ {
			span := text.Span{From: from, To: to}
			o := option{Span: span, term: st.termAt(d.From, span)}
			if isTerm(d, st.tokens[from:to]) {
				options = append(options, o)
			} else if reworded, ok := st.reworded(d, span); ok {
				o.term = reworded
				options = append(options, o)
			} else if o.inferred = span.Len() > 1 && slices.Contains(phrases, span) && st.mayJoin(d, span); o.inferred {
				options = append(options, o)
			}
		}
	}
	addNeighbours(d, options)
	return options
}

// mostNeighbours bounds the meanings beside a term, since each of its senses is compared with each.
const mostNeighbours = 16

// addNeighbours tells each option what the rest of the query may mean.
func addNeighbours(d *evidence.Direction, options []option) {
	meanings := make([][]*vocabulary.Meaning, len(options))
	for i, o := range options {
		for _, m := range d.From.Builtin.Find(o.term.Tokens) {
			if m.Distance < vocabulary.SameStem {
				meanings[i] = append(meanings[i], m.Meaning)
			}
		}
	}
	for i := range options {
		own := &options[i]
		for j, other := range options {
			if (other.To <= own.From || own.To <= other.From) && len(own.term.Beside) < mostNeighbours {
				own.term.Beside = record.Distinct(append(own.term.Beside, meanings[j]...))
			}
		}
	}
}

// isUsable reports whether an option may stand for its span. A phrase needs a translation of all its words. One that
// no source lists needs a real term with the same numbers and letters, unless it was put in quotation marks.
func (o option) isUsable(d *evidence.Direction, st *stretch) bool {
	if o.Len() == 1 || len(o.Candidates) == 0 || o.DropsWord {
		return o.Len() == 1
	}
	best := o.Candidates[0]
	return !o.inferred || guess.SameCodes(o.term.Tokens.String(), best.Text) &&
		(st.isQuotation(o.Span) || best.Basis != lexicon.Constructed && best.Confidence >= leastInferred &&
			!joinsKeywords(d, o.term, best))
}

// joinsKeywords reports whether a term is nouns that each name a concept, and its translation names none.
func joinsKeywords(d *evidence.Direction, term morph.Term, c lexicon.Candidate) bool {
	isOther := func(t text.Token) bool {
		return t.Tag.Content() && (!t.Tag.Nominal() || len(rank.Concepts(d, d.From.TermOf(text.Sentence{t}).Key)) == 0)
	}
	return !slices.ContainsFunc(term.Tokens, isOther) && len(guess.Concepts(d, c.Key)) == 0
}

const (
	// cutOdds is the probability that two words side by side are meant apart, though they make a term together.
	cutOdds = 0.35
	// leastConfidence stands for that of a word with no translation.
	leastConfidence = 0.05
	// functionWordShare is what a function word at either end of a term counts for, beside a content word.
	functionWordShare = 0.5
	// yieldOdds is the factor for a term that markYielding finds.
	yieldOdds = 0.8
)

// bestCover returns the options that cover every content word once, and are likeliest all to be right. The options
// must be sorted by where they begin.
func bestCover(st *stretch, options []option) (cover []option) {
	type path struct {
		score float64 // the logarithm of its probability
		first *option // nil if it skips a function word
	}
	best := make([]path, len(st.tokens)+1) // from each token to the end
	for from := len(st.tokens) - 1; from >= 0; from-- {
		best[from].score = math.Inf(-1)
		if !counts.Searchable(st.tokens[from].Tag) {
			best[from].score = best[from+1].score
		}
		for ; len(options) > 0 && options[len(options)-1].From == from; options = options[:len(options)-1] {
			o := &options[len(options)-1]
			if score := o.logProbability(st) + best[o.To].score; score > best[from].score {
				best[from] = path{score, o}
			}
		}
	}
	for from := 0; from < len(st.tokens); from++ {
		if o := best[from].first; o != nil {
			cover = append(cover, *o)
			from = o.To - 1
		}
	}
	return cover
}

// logProbability is what an option adds to a cover's score. Each further word earns a bonus, so a term is
// split only if its words are translated much more confidently alone. Quotations and glossary terms are never
// split.
func (o *option) logProbability(st *stretch) float64 {
	confidence, words := leastConfidence, 0.0
	if len(o.Candidates) > 0 {
		confidence = max(confidence, o.Candidates[0].Confidence)
	}
	for i, token := range st.tokens[o.From:o.To] {
		if counts.Searchable(token.Tag) {
			words++
		} else if i == 0 || o.From+i+1 == o.To {
			words += functionWordShare
		}
	}
	if st.isQuotation(o.Span) || confidence == 1 {
		return words * words
	}
	if o.yields {
		confidence *= yieldOdds
	}
	return math.Log(confidence) - max(0, words-1)*math.Log(cutOdds)
}

// markYielding finds, of two terms that overlap, the one that holds the head of the whole phrase. Modifiers bind first:
// "lung cancer screening" and "rastreamento de câncer de pulmão" are about lung cancer.
// The options must be sorted by where they begin.
func markYielding(options []option, headFirst bool) {
	for i := range options {
		for j := i + 1; j < len(options) && options[j].From < options[i].To; j++ {
			if earlier, later := &options[i], &options[j]; earlier.From < later.From && earlier.To < later.To {
				earlier.yields, later.yields = earlier.yields || headFirst, later.yields || !headFirst
			}
		}
	}
}

// longestTerms cuts tokens from left to right into the longest terms that are listed, and single words.
func longestTerms(d *evidence.Direction, tokens text.Sentence) (spans []text.Span) {
	for from := 0; from < len(tokens); from++ {
		for to := min(len(tokens), from+longestKnownTerm); to > from; to-- {
			if isTerm(d, tokens[from:to]) {
				spans = append(spans, text.Span{From: from, To: to})
				from = to - 1
				break
			}
		}
	}
	return spans
}

func separates(t text.Token) bool {
	return t.Tag.POS() == text.Punctuation || t.Tag.POS() == text.Coordinator
}

func endsClause(t text.Token) bool { return strings.Contains(",;:?!", t.Form) }

// isListed reports whether the glossary or the built-in vocabulary has a term.
func isListed(d *evidence.Direction, term morph.Term) bool {
	return len(d.Glossary.Of(term).Added) > 0 || rank.HasBuiltin(d, term)
}

// isTerm reports whether some tokens are a content word, or a term that a source lists. Only the glossary, the
// vocabulary and the thesauri have terms that hold a conjunction, or begin or end with a function word.
func isTerm(d *evidence.Direction, tokens text.Sentence) bool {
	first, last := tokens[0], tokens[len(tokens)-1]
	if len(tokens) == 1 {
		return counts.Searchable(first.Tag) || len(d.Glossary.Of(d.From.TermOf(tokens)).Added) > 0
	}
	if !d.From.Profile.InKey(first.Word) || last.Tag.POS() == text.Punctuation ||
		slices.ContainsFunc(tokens, endsClause) {
		return false
	}
	term := d.From.TermOf(tokens)
	uses := func(model answer.Model) bool { return Combined(d.Options) || d.Options.Model == model }
	if !d.From.Profile.InKey(last.Word) { // which the key leaves out
		return slices.ContainsFunc(d.From.Builtin.Find(tokens), func(m vocabulary.Match) bool {
			return m.Distance <= vocabulary.Respelled
		})
	} else if isListed(d, term) || len(rank.Concepts(d, term.Key)) > 0 && uses(answer.Lookup) {
		return true
	} else if !counts.Searchable(first.Tag) || !last.Tag.Content() || slices.ContainsFunc(tokens, separates) {
		return false
	}
	row, _ := parallel.Of(d).Terms.Row(d.Side, term.Key)
	aligned := len(row) > 0 && row[0].Score >= leastAlignedCount
	inDictionary := dictionary.Of(d).Listed.Total(d.Side, term.Key) > 0
	return inDictionary && uses(answer.Lookup) || aligned && uses(answer.Parallel)
}

// reworded returns a listed term that says the same as a span.
func (st *stretch) reworded(d *evidence.Direction, span text.Span) (morph.Term, bool) {
	tokens := st.tokens[span.From:span.To]
	for _, term := range slices.Concat(withKindFirst(d.From, tokens), asCompounds(d.From, tokens)) {
		isKnown := isListed(d, term) || len(rank.Concepts(d, term.Key)) > 0 ||
			dictionary.Of(d).Listed.Total(d.Side, term.Key) > 0
		if isKnown && !st.hasRuling(d, span) {
			return d.From.TermOf(term.Tokens), true
		}
	}
	return morph.Term{}, false
}

// withKindFirst turns "Diabetes Typ 2" into "Typ 2 Diabetes" and "Typ-2-Diabetes".
func withKindFirst(l morph.Language, tokens text.Sentence) []morph.Term {
	kind := len(tokens) - 2
	if kind < 1 || !tokens[0].Tag.Content() || !tokens[kind].Tag.Content() {
		return nil
	}
	if code := tokens[kind+1]; !Verbatim(code.Word) || !counts.Searchable(code.Tag) {
		return nil
	}
	turned := tokens[kind:].String() + " " + tokens[:kind].String()
	return []morph.Term{l.Term(turned), l.Term(strings.Replace(turned, " ", "-", 2))}
}

// asCompounds writes two nouns as one word, in either order: "Rücken Schmerzen", "Schmerzen Rücken". With words
// between them, the second comes first: "Schmerzen in der Brust". Most are no words, so they are not split.
func asCompounds(l morph.Language, tokens text.Sentence) (terms []morph.Term) {
	first, last := tokens[0], tokens[len(tokens)-1]
	isPlainNoun := func(t text.Token) bool { return t.Tag.Nominal() && !Verbatim(t.Word) }
	if !l.Profile.Compounds() || len(tokens) < 2 || !isPlainNoun(first) || !isPlainNoun(last) {
		return nil
	}
	keys := slices.Concat(
		l.Profile.Joined([]string{first.Key, last.Key}),
		l.Profile.Joined([]string{last.Key, first.Key}),
	)
	if between := tokens[1 : len(tokens)-1]; len(between) > 0 {
		isOther := func(t text.Token) bool {
			return !l.Profile.Locates(t.Form) && (l.Profile.InKey(t.Word) || separates(t))
		}
		if !l.Profile.Locates(between[0].Form) || slices.ContainsFunc(between, isOther) {
			return nil
		}
		keys = keys[len(keys)/2:]
	}
	for _, key := range keys {
		word := &text.Word{Form: key, Lemma: key, Key: key, Tag: text.Other}
		terms = append(terms, morph.Term{Tokens: text.Sentence{{Word: word}}, Key: l.Whole(key)})
	}
	return terms
}

// hasRuling reports whether the glossary says anything of a word in a span.
func (st *stretch) hasRuling(d *evidence.Direction, span text.Span) bool {
	return slices.ContainsFunc(st.tokens[span.From:span.To], func(t text.Token) bool {
		ruling := d.Glossary.Of(d.From.TermOf(text.Sentence{t}))
		return len(ruling.Added)+len(ruling.Blocked) > 0
	})
}

// mayJoin reports whether a span that nothing lists could be one term. What the user has translated stays as it is.
func (st *stretch) mayJoin(d *evidence.Direction, span text.Span) bool {
	tokens, p := st.tokens[span.From:span.To], d.From.Profile
	wouldBeLost := func(t text.Token) bool { // "nicht", "ohne"
		return separates(t) || !counts.Searchable(t.Tag) && p.InKey(t.Word) && t.Lemma != p.Link() &&
			utf8.RuneCountInString(t.Form) > 1
	}
	return counts.Searchable(tokens[0].Tag) && len(d.From.TermOf(tokens).Words) <= longestInferredTerm &&
		!slices.ContainsFunc(tokens, wouldBeLost) && !st.hasRuling(d, span)
}

// longestChain is the most parts of a hyphenated word that stays whole without being a term.
const longestChain = 3

// unchained splits a chain such as "Hepatitis-B-Bluttest-Fehler" at its hyphens, unless the target language
// has it as a term.
func (dr defaultReader) unchained(st *stretch) (*stretch, error) {
	d, typed := dr.r.Direction, slices.Clone(st.typed)
	for i, token := range st.tokens {
		parts := strings.Split(token.Form, "-")
		if len(parts) <= longestChain || isCode(token.Form) || slices.Contains(parts, "") {
			continue
		}
		reply, err := dr.r.inQuery(d.From.TermOf(st.tokens[i : i+1]))
		if err != nil {
			return nil, err
		}
		if len(reply.Candidates) == 0 || isWeakGuess(reply.Candidates[0]) {
			typed[i].Word = &text.Word{Form: strings.ReplaceAll(token.Form, "-", " ")}
		}
	}
	if slices.Equal(typed, st.typed) {
		return st, nil
	}
	e := st.Expr
	e.Text = typed.String()
	return newStretch(d, e), nil
}

// isWeakGuess reports whether a candidate is a guess, other than a real term that was inferred with confidence.
func isWeakGuess(c lexicon.Candidate) bool {
	return c.Basis.Guess() && (c.Basis != lexicon.Inferred || c.Confidence < leastInferred)
}
