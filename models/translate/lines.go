package translate

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"bilex/models/answer"
	"bilex/models/strategy"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

// Targets are the languages that a strategy gets words in.
type Targets struct {
	Langs []record.Lang // none stands for the store's usual one
	// Optional says that the user has not named them, so one that has no lexicon is only a warning.
	Optional bool
}

// AddTranslations adds to each word of a strategy its translations, as alternatives. The structure and the original
// words stay. Only words in the language o.From are translated; if that is empty, it is detected.
func (t *Translator) AddTranslations(ctx context.Context, o answer.Options, s *strategy.Strategy, to Targets) error {
	if !o.IsDefault() {
		return refusal.Mistake("a strategy takes only sure translations, and only the default model says how sure " +
			"it is: leave out --model, --method and --weights")
	}
	var words []string
	for term := range s.Terms() {
		if term.Fields&strategy.Words != 0 {
			words = append(words, strategy.Literal(term.Text))
		}
	}
	if len(words) == 0 {
		return nil
	}
	text := strings.Join(words, " ")
	if o.From == "" {
		pair, err := t.pair(record.Pair{}, text, t.Sources.BuiltinVocabulary)
		if err != nil && len(to.Langs) == 0 {
			return err
		}
		o.From = cmp.Or(pair.From, record.English) // only English leaves the choice of a target open
	}
	if len(to.Langs) == 0 {
		to.Langs = []record.Lang{""}
	}
	for _, o.To = range record.Distinct(to.Langs) {
		if o.To == o.From {
			continue
		}
		r, err := t.Request(ctx, o, text)
		if _, lacks := errors.AsType[refusal.Lack](err); lacks && to.Optional {
			s.Warnings = append(s.Warnings, err.Error())
			continue
		} else if err != nil {
			return err
		}
		lt := &lineTranslator{Request: r, found: map[string][]translatedWord{}}
		if lt.back, err = t.Request(ctx, answer.Options{Pair: r.Direction.Pair.Reverse()}, ""); err != nil {
			return err
		}
		if err := lt.translate(s); err != nil {
			return err
		}
	}
	t.spellOut(ctx, o.From, s)
	return nil
}

// lineTranslator adds one language to a strategy's lines.
type lineTranslator struct {
	*Request
	back         *Request                    // for the opposite direction
	found        map[string][]translatedWord // by the text of a term
	untranslated []string
	err          error // the first
}

func (lt *lineTranslator) translate(s *strategy.Strategy) error {
	for i := range s.Lines {
		s.Lines[i].Query = lt.extended(s.Lines[i].Query)
	}
	// A question's blocks have several forms of each word, and most need no translation of their own.
	if pair := lt.Direction.Pair; len(lt.untranslated) > 0 && s.Syntax != "" {
		s.Warnings = append(s.Warnings, fmt.Sprintf("no sure translation from %s to %s, so add your own: %s",
			pair.From, pair.To, strings.Join(record.Distinct(lt.untranslated), "; ")))
	}
	return lt.err
}

// extended returns a tree in which every list of alternatives ends with their translations.
func (lt *lineTranslator) extended(n strategy.Node) strategy.Node {
	isWords := func(n strategy.Node) bool { return n.Kind == strategy.Term || n.Kind == strategy.Near }
	if isWords(n) {
		alone := strategy.Node{Kind: strategy.Or, Operands: []strategy.Node{n}}
		return strategy.Join(strategy.Or, lt.extended(alone).Operands...)
	}
	var added []strategy.Node
	n.Operands = slices.Clone(n.Operands)
	for i, operand := range n.Operands {
		if n.Kind != strategy.Or || !isWords(operand) {
			n.Operands[i] = lt.extended(operand)
			continue
		}
		for _, own := range lt.additions(operand) {
			if !slices.ContainsFunc(n.Operands, func(original strategy.Node) bool { return finds(original, own) }) {
				added = withBroadest(added, own, finds)
			}
		}
	}
	n.Operands = append(n.Operands, added...)
	return n
}

// mostCombinations bounds the phrases of a proximity search that are looked up as terms.
const mostCombinations = 200

// additions returns the translations of a term or a proximity search.
//
// Words that stand near each other in English are often one word in German. So a proximity search gets the known
// terms among its combinations, and also a copy with each operand translated.
func (lt *lineTranslator) additions(n strategy.Node) (added []strategy.Node) {
	first := n.Leaves()[0]
	if first.Fields&strategy.Words == 0 || cmp.Or(n.Lang, lt.Direction.Pair.From) != lt.Direction.Pair.From {
		return nil
	}
	for _, phrase := range n.Phrases(mostCombinations) {
		words := lt.translations(phrase, n.Kind == strategy.Near && !n.Ordered)
		if len(words) == 0 && (n.Kind == strategy.Term || n.Ordered) {
			lt.miss(phrase)
		}
		for _, word := range words {
			added = append(added, lt.term(word, first.Fields))
		}
	}
	if n.Kind == strategy.Near && !n.Ordered {
		if near, changed := lt.inTarget(n); changed {
			added = append(added, near...)
		}
	}
	return added
}

func (lt *lineTranslator) miss(text string) {
	if !isSymbol(text) {
		lt.untranslated = append(lt.untranslated, text)
	}
}

// term returns the search for a translation of a word in some fields.
//
// MEDLINE has a paper's title in English, and the original in a field of its own. A translation that is also an
// English word, as German "Kind" is, is searched only there.
func (lt *lineTranslator) term(word translatedWord, fields strategy.Field) strategy.Node {
	to := lt.Direction.Pair.To
	if fields == strategy.Mapped {
		fields = strategy.AllFields
	}
	const withTitles = strategy.Title | strategy.AnyText | strategy.AllFields
	switch {
	case to == record.English || fields&withTitles == 0:
	case word.isHomograph:
		fields = strategy.OriginalTitle
	case fields&strategy.AllFields == 0:
		fields |= strategy.OriginalTitle
	}
	return strategy.Node{Text: word.text, Fields: fields, Lang: to, Rare: true, Origin: word.origin}
}

// inTarget returns the alternatives that stand for an operand of a proximity search in the target language: none if
// it has no translation. changed says that they have a word which the original does not find.
func (lt *lineTranslator) inTarget(n strategy.Node) (alternatives []strategy.Node, changed bool) {
	if n.Kind == strategy.Term && isSymbol(n.Text) {
		return []strategy.Node{n}, false
	}
	own := n
	own.Operands, own.Lang, own.Rare = nil, lt.Direction.Pair.To, true
	if n.Kind == strategy.Term {
		for _, word := range lt.translations(n.Text, false) {
			own.Text, own.Origin = word.text, word.origin
			alternatives, changed = append(alternatives, own), changed || !finds(n, own)
		}
		if alternatives == nil {
			lt.miss(n.Text)
		}
		return alternatives, changed
	}
	for _, operand := range n.Operands {
		translated, ownChanged := lt.inTarget(operand)
		if translated == nil && n.Kind != strategy.Or {
			return nil, false
		}
		changed, own.Operands = changed || ownChanged, append(own.Operands, strategy.Join(strategy.Or, translated...))
		for _, alternative := range translated {
			alternatives = withBroadest(alternatives, alternative, finds)
		}
	}
	if n.Kind == strategy.Or {
		return alternatives, changed
	}
	return []strategy.Node{own}, changed
}

// finds reports whether a term makes another needless: it has the same words, or a stem of them, in the same fields.
// The original title alone is no reason to repeat a word.
func finds(term, other strategy.Node) bool {
	if term.Kind != strategy.Term || other.Kind != strategy.Term || term.Fields&strategy.Words == 0 {
		return false
	}
	const widest = strategy.AllFields | strategy.Mapped
	if missing := other.Fields &^ term.Fields &^ strategy.OriginalTitle; missing != 0 && term.Fields&widest == 0 {
		return false
	}
	return findsText(term.Text, other.Text)
}

func findsText(text, other string) bool {
	stem, isTruncated := strings.CutSuffix(text, "*")
	return answer.SameWords(text, other) ||
		isTruncated && len(other) >= len(stem) && answer.SameWords(stem, other[:len(stem)])
}
