package translate

import (
	"slices"
	"strings"

	"bilex/index/counts"
	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/index/text"
	"bilex/models/answer"
	"bilex/models/dictionary"
	"bilex/models/evidence"
	"bilex/models/parallel"
	"bilex/models/rank"
	"bilex/models/rank/guess"
)

const (
	// longestKnownTerm is the most tokens of a term that stays whole.
	longestKnownTerm = 8
	// leastAlignedCount is how often a phrase, or an acronym, must have one translation in parallel text for that to count.
	leastAlignedCount = 1.5
	// longestInferredTerm is the most content words of a phrase that is looked for among the target
	// language's terms, and leastInferred the confidence from which what is found there stands for it.
	longestInferredTerm = 4
	leastInferred       = 0.4
)

// cutStretch finds a stretch's words and terms. Only the default model reads any as others than were typed.
func (r *Request) cutStretch(typed *stretch) (st *stretch, spans []text.Span, err error) {
	d := r.Direction
	if !r.byDefault() {
		return typed, cut(d, typed.tokens), nil
	}
	if st, err = r.unchained(typed); err != nil {
		return nil, nil, err
	}
	st.compounds = map[text.Span]morph.Term{}
	spans, err = r.joinInferred(st, st.joinCompounds(d, st.joinKinds(d, cut(d, st.tokens))))
	return st, spans, err
}

// longestChain is the most parts of a hyphenated word that stays whole without being a term.
const longestChain = 3

// unchained cuts a chain such as "Hepatitis-B-Bluttest-Fehler" at its hyphens, unless the target language has it as a term.
func (r *Request) unchained(st *stretch) (*stretch, error) {
	typed, changed := slices.Clone(st.typed), false
	for i, token := range st.tokens {
		if parts := strings.Split(token.Form, "-"); len(parts) <= longestChain || isCode(token.Form) || slices.Contains(parts, "") {
			continue
		}
		best, err := r.likely(r.Direction.From.TermOf(st.tokens[i:i+1]), 1)
		if err != nil {
			return nil, err
		}
		if len(best) == 0 || best[0].Basis.Guess() && (best[0].Basis != lexicon.Inferred || best[0].Confidence < leastInferred) {
			typed[i].Word = &text.Word{Form: strings.ReplaceAll(token.Form, "-", " ")}
			changed = true
		}
	}
	if !changed {
		return st, nil
	}
	e := st.Expr
	e.Text = typed.String()
	return newStretch(r.Direction, e), nil
}

// cut finds the longest known terms, and single words.
func cut(d *evidence.Direction, tokens text.Sentence) (spans []text.Span) {
	for from := 0; from < len(tokens); from++ {
		to := min(len(tokens), from+longestKnownTerm)
		for to > from+1 && (d.Options.Published || !isKnownTerm(d, tokens[from:to])) {
			to--
		}
		if to > from+1 || counts.Searchable(tokens[from].Tag) || len(d.Glossary[d.From.TermOf(tokens[from:to]).Key].Added) > 0 {
			spans = append(spans, text.Span{From: from, To: to})
			from = to - 1
		}
	}
	return spans
}

func separates(t text.Token) bool {
	return t.Tag.POS() == text.Punctuation || t.Tag.POS() == text.Coordinator
}

// isKnownTerm reports whether some tokens are one term. Only the glossary and the thesauri have
// terms that hold a conjunction, or begin or end with another word than a content word.
func isKnownTerm(d *evidence.Direction, tokens text.Sentence) bool {
	first, last := tokens[0], tokens[len(tokens)-1]
	if !d.From.Profile.InKey(first.Word) || !d.From.Profile.InKey(last.Word) || slices.ContainsFunc(tokens, endsClause) {
		return false
	}
	key := d.From.TermOf(tokens).Key
	uses := func(model answer.Model) bool { return Combined(d.Options) || d.Options.Model == model }
	if len(d.Glossary[key].Added) > 0 || len(rank.Concepts(d, key)) > 0 && uses(answer.Lookup) {
		return true
	} else if !counts.Searchable(first.Tag) || !last.Tag.Content() || slices.ContainsFunc(tokens, separates) {
		return false
	}
	row, _ := parallel.Of(d).Terms.Row(d.Side, key)
	aligned := len(row) > 0 && row[0].Score >= leastAlignedCount
	return dictionary.Of(d).Listed.Total(d.Side, key) > 0 && uses(answer.Lookup) || aligned && uses(answer.Parallel)
}

func endsClause(t text.Token) bool { return strings.Contains(",;:?!", t.Form) }

// joinInferred joins the spans of each noun phrase whose words, put together, are a term that the target language has.
func (r *Request) joinInferred(st *stretch, spans []text.Span) ([]text.Span, error) {
	d, tokens := r.Direction, st.tokens
	phrases := append([]text.Span{{From: 0, To: len(tokens)}}, d.From.Profile.Chunks(tokens)...)
	for _, phrase := range slices.Compact(phrases) {
		first := slices.IndexFunc(spans, func(s text.Span) bool { return s.From == phrase.From })
		last := slices.IndexFunc(spans, func(s text.Span) bool { return s.To == phrase.To })
		if first < 0 || last <= first || !st.mayJoin(d, spans[first:last+1]) {
			continue
		}
		best, err := r.likely(d.From.TermOf(tokens[phrase.From:phrase.To]), 1)
		if err != nil {
			return nil, err
		}
		if len(best) > 0 && st.standsFor(d, best[0], spans[first:last+1]) {
			spans = slices.Replace(spans, first, last+1, phrase)
		}
	}
	return spans, nil
}

// standsFor reports whether a candidate is sure enough to stand for some spans. For keywords that each name a concept, it must name one too.
func (st *stretch) standsFor(d *evidence.Direction, c lexicon.Candidate, spans []text.Span) bool {
	isOther := func(s text.Span) bool {
		return !st.tokens[s.To-1].Tag.Nominal() || len(rank.Concepts(d, d.From.TermOf(st.tokens[s.From:s.To]).Key)) == 0
	}
	return c.Basis != lexicon.Constructed && c.Confidence >= leastInferred && guess.SameCodes(st.tokens[spans[0].From:spans[len(spans)-1].To].String(), c.Text) &&
		(slices.ContainsFunc(spans, isOther) || len(guess.Concepts(d, c.Key)) > 0)
}

// joinKinds joins a term and its kind where a thesaurus has them the other way round: "Diabetes Typ 2".
func (st *stretch) joinKinds(d *evidence.Direction, spans []text.Span) []text.Span {
	for i := 0; i+2 < len(spans); i++ {
		all := text.Span{From: spans[i].From, To: spans[i+2].To}
		if spans[i].To+2 != all.To || !Verbatim(st.tokens[all.To-1].Word) {
			continue
		}
		turned := st.tokens[spans[i].To:all.To].String() + " " + st.tokens[all.From:spans[i].To].String()
		for _, written := range []string{turned, strings.Replace(turned, " ", "-", 2)} {
			if term := d.From.Term(written); len(rank.Concepts(d, term.Key)) > 0 {
				spans = slices.Replace(spans, i, i+3, all)
				st.compounds[all] = term
				break
			}
		}
	}
	return spans
}

// joinCompounds joins two nouns that the store knows as one word: "Rücken Schmerzen", and the other
// way round "Schmerzen in der Brust".
func (st *stretch) joinCompounds(d *evidence.Direction, spans []text.Span) []text.Span {
	isPlainNoun := func(s text.Span) bool {
		first := st.tokens[s.From]
		return s.Len() == 1 && first.Tag.Nominal() && !Verbatim(first.Word) && !st.hasRuling(d, s)
	}
	for i := 0; i+1 < len(spans) && d.From.Profile.Compounds(); i++ {
		a, b := spans[i], spans[i+1]
		if !isPlainNoun(a) || !isPlainNoun(b) {
			continue
		}
		parts, between := []string{st.tokens[a.From].Key, st.tokens[b.From].Key}, st.tokens[a.To:b.From]
		if len(between) > 0 {
			slices.Reverse(parts)
		}
		isOther := func(t text.Token) bool {
			return !d.From.Profile.Locates(t.Form) && (d.From.Profile.InKey(t.Word) || separates(t))
		}
		if len(between) > 0 && (!d.From.Profile.Locates(between[0].Form) || slices.ContainsFunc(between, isOther)) {
			continue
		}
		for _, key := range d.From.Profile.Joined(parts) {
			if term := d.From.Word(key); isKnown(d.From, key) && isKnownTerm(d, term.Tokens) {
				spans = slices.Replace(spans, i, i+2, text.Span{From: a.From, To: b.To})
				st.compounds[spans[i]] = term
				break
			}
		}
	}
	return spans
}

// hasRuling reports whether the glossary says anything of a span.
func (st *stretch) hasRuling(d *evidence.Direction, s text.Span) bool {
	ruling := d.Glossary[d.From.TermOf(st.tokens[s.From:s.To]).Key]
	return len(ruling.Added)+len(ruling.Blocked) > 0
}

// mayJoin reports whether some spans could be one term. What the user has translated stays as it is.
func (st *stretch) mayJoin(d *evidence.Direction, spans []text.Span) bool {
	all := st.tokens[spans[0].From:spans[len(spans)-1].To]
	inGlossary := func(s text.Span) bool { return st.hasRuling(d, s) }
	wouldBeLost := func(t text.Token) bool { // "nicht", "ohne"
		return separates(t) || !counts.Searchable(t.Tag) && d.From.Profile.InKey(t.Word) && t.Lemma != d.From.Profile.Link() && len(t.Form) > 1
	}
	return len(d.From.TermOf(all).Words) <= longestInferredTerm && !slices.ContainsFunc(all, wouldBeLost) && !slices.ContainsFunc(spans, inGlossary)
}
