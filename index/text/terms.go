package text

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// termPattern describes a language's terms (Déjean et al. 2005, section 4.2). A core is
// before* NOUN after*. A term is a core, or two joined by a link word or a genitive.
type termPattern struct {
	before, after tagSet
	participles   []string // endings with which a verb may stand before the noun
	link          string   // the commonest of links, or a genitive article
	links         set
	extends       set      // the prepositions that the paper extends a term across; "*" is all
	morphemes     []string // folded endings that make a single word a term
	longest       int      // in tokens, if less than LongestTerm
	// genitiveChains lets a single noun in the genitive complete a core, and a second complete that.
	genitiveChains bool
}

type tagSet uint32

func tags(list ...Tag) (s tagSet) {
	for _, tag := range list {
		s |= 1 << tag
	}
	return s
}

func (s tagSet) has(tag Tag) bool { return tag&Stop == 0 && s&(1<<tag.POS()) != 0 }

// LongestTerm is the most tokens that a term may have.
const LongestTerm = 7

// Span is the tokens from From to before To.
type Span struct{ From, To int }

// Len returns the number of tokens.
func (s Span) Len() int { return s.To - s.From }

var (
	latinNoun     = regexp.MustCompile(`^\p{Lu}(\.|\pL*(us|a|ae|um|en|is|o|or|x|er|s|i|e|ut|r|\.))$`)
	latinModifier = regexp.MustCompile(`^[a-z]{2,}(al[ei]s?|ar[ei]s?|i|us|um|ae|is|a|ior|[ae]ns|x)$`)
)

// continuesLatin reports whether the unknown word at i follows its noun as in "Foramen ovale",
// where nouns are capitalised and an adjective would otherwise have one after it.
func (p *Profile) continuesLatin(pieces []piece, i int) bool {
	if !p.capitalNouns || !latinModifier.MatchString(pieces[i].form) {
		return false
	}
	mayBeNative := hasAnySuffix(pieces[i].form, p.latinLookalikes)
	if mayBeNative && i+1 < len(pieces) {
		next := pieces[i+1].form
		if unicode.IsUpper(runeAt(next, 0)) || hasAnySuffix(next, p.latinLookalikes) && len(next) > 6 {
			return false
		}
	}
	return latinNoun.MatchString(pieces[i-1].form) || latinModifier.MatchString(pieces[i-1].form)
}

func (p *Profile) precedes(w *Word) bool {
	return p.pattern.before.has(w.Tag) || w.Tag == Verb && hasAnySuffix(w.Form, p.pattern.participles)
}

// opensNounPhrase reports whether a participle after a word with this tag can modify a noun.
func (p *Profile) opensNounPhrase(tag Tag) bool {
	return tag.POS() == Determiner || tag.POS() == Preposition || p.pattern.before.has(tag)
}

// core returns the end of the longest core that begins at from, or from if there is none.
func (p *Profile) core(s Sentence, from int) int {
	end := from
	for i := from; i < len(s); i++ {
		if s[i].Tag.Nominal() {
			end = i + 1
		}
		if !p.precedes(s[i].Word) || s[i].Tag == Verb && (end > from || i > 0 && !p.opensNounPhrase(s[i-1].Tag)) {
			break
		}
	}
	for end > from && end < len(s) && p.pattern.after.has(s[end].Tag) {
		end++
	}
	return end
}

// complement returns the start of the core that is a complement of the core ending at end, or zero if there is none.
func (p *Profile) complement(s Sentence, end int, links set) int {
	next := end
	if next < len(s) && s[next].Tag.POS() == Preposition && (links["*"] || links[strings.ToLower(s[next].Form)]) {
		next++
	}
	linked := next > end
	if next < len(s) && s[next].Tag.POS() == Determiner {
		linked = linked || s[next].Tag&Genitive != 0
		next++
	}
	if last := p.core(s, next); last > next && (linked || p.isGenitive(s[next:last])) {
		return next
	}
	return 0
}

func (p *Profile) isGenitive(core Sentence) bool {
	if p.pattern.genitiveChains {
		// The tagger misses many genitives, but an inflected noun right after another noun is seldom anything else.
		head := core[p.Head(core)]
		return head.Tag&Genitive != 0 || head.Tag == Noun && !strings.EqualFold(head.Form, head.Lemma)
	}
	return len(core) > 1 && core[len(core)-1].Tag&Genitive != 0
}

// Chunks returns the paper's candidate terms: the longest cores, with their genitives.
func (p *Profile) Chunks(s Sentence) (chunks []Span) {
	for from := 0; from < len(s); from++ {
		end := p.core(s, from)
		if end == from {
			continue
		}
		for next := p.complement(s, end, nil); next > 0; next = p.complement(s, end, nil) {
			end = p.core(s, next)
		}
		chunks = append(chunks, Span{from, end})
		from = end - 1
	}
	return chunks
}

// Extends reports whether the paper would extend a chunk across the one that follows it.
func (p *Profile) Extends(s Sentence, chunk, next Span) bool {
	return p.complement(s, chunk.To, p.pattern.extends) == next.From
}

// HasMorpheme reports whether a word has an ending typical of medical terms: -itis, -ektomie.
func (p *Profile) HasMorpheme(key string) bool { return p.Morpheme(key) != "" }

// Morpheme returns the longest such ending that a word has, or "".
func (p *Profile) Morpheme(key string) (longest string) {
	for _, m := range p.pattern.morphemes {
		if len(m) > len(longest) && len(key) > len(m)+2 && strings.HasSuffix(key, m) {
			longest = m
		}
	}
	return longest
}

// Terms appends every span of several tokens that fits the pattern, nested ones included.
func (p *Profile) Terms(s Sentence, terms []Span) []Span {
	longest := LongestTerm
	if p.pattern.longest > 0 {
		longest = p.pattern.longest
	}
	complements := 1
	if p.pattern.genitiveChains {
		complements = 2
	}
	add := func(from, first, end int) { // each end of a core that begins at first
		for to := end; to > first; to-- {
			last := s[to-1].Tag
			cutsLatin := to < end && s[to].Tag == Other && p.tagged
			opensGenitive := p.pattern.genitiveChains && last == Adjective && to < len(s) && s[to].Tag == Noun|Genitive
			if to-from > 1 && to-from <= longest && !cutsLatin && !opensGenitive &&
				(last.Nominal() || p.pattern.after.has(last)) {
				terms = append(terms, Span{from, to})
			}
		}
	}
	for from := range s {
		end := p.core(s[:min(len(s), from+2*longest)], from)
		if end == from {
			continue
		}
		add(from, from, end)
		for range complements {
			next := p.complement(s, end, p.pattern.links)
			if next == 0 {
				break
			}
			end = p.core(s, next)
			add(from, next, end)
		}
	}
	return terms
}

// Head returns the position of a term's head: the last noun of its first core, or the first
// where modifiers follow it.
func (p *Profile) Head(term Sentence) int {
	head := -1
	for i, t := range term {
		switch {
		case t.Tag.Nominal() && (head < 0 || p.pattern.before.has(term[head].Tag) && !p.pattern.after.has(t.Tag)):
			head = i
		case head >= 0 && !p.precedes(t.Word) && t.Form != "'s", head >= 0 && !p.precedes(term[head].Word):
			return head
		}
	}
	if head < 0 {
		return len(term) - 1
	}
	return head
}

// InKey reports whether a token counts in a term's key. Articles and punctuation do not.
func (p *Profile) InKey(w *Word) bool {
	if w.Tag.POS() == Punctuation {
		return false
	}
	return w.Tag.Content() && len(w.Form) > 1 || w.Form == "A" || !p.articles[strings.ToLower(w.Form)]
}

// Flat removes the hyphens from a key, so that "long-term" matches "long term" and "Alzheimer-Patient" matches
// "Alzheimerpatient".
func (p *Profile) Flat(key string) string {
	if len(key) < 2 || !strings.Contains(key, "-") {
		return key
	} else if p.compounds {
		return strings.ReplaceAll(key, "-", "")
	}
	return strings.TrimSpace(strings.ReplaceAll(key, "-", " "))
}

// Uninvert puts an inverted heading, such as "Abdomen, akutes" or "Transplantation, Leber-", in natural word order.
// Lists and clauses after a comma are left alone.
func (p *Profile) Uninvert(heading string) string {
	const maxParts, maxPartWords = 3, 3 // more make a list or a clause
	if commas := strings.Count(heading, ", "); commas == 0 || commas >= maxParts || p.pattern.before == 0 {
		return heading
	}
	parts := strings.Split(heading, ", ")
	turned := parts[0]
	for _, part := range parts[1:] {
		fields := strings.Fields(part)
		if len(fields) == 0 || len(fields) > maxPartWords || slices.ContainsFunc(p.Phrase(part), func(t Token) bool {
			return t.Tag.POS() == Coordinator || p.clauseWords[t.Key]
		}) {
			return heading
		}
		stem, open := strings.CutSuffix(part, "-")
		if open && p.compounds && !isAcronym(stem) && len(stem) >= safePart && !isAcronym(turned) {
			first := runeAt(turned, 0)
			turned = stem + string(unicode.ToLower(first)) + turned[len(string(first)):]
		} else if open {
			turned = part + turned
		} else {
			turned = part + " " + turned
		}
	}
	return turned
}

// HeadFirst reports whether a noun comes before its modifiers.
func (p *Profile) HeadFirst() bool { return p.pattern.before == 0 }

// Link returns the word that joins a noun to its complement.
func (p *Profile) Link() string { return p.pattern.link }

// Everyday reports whether a word occurs in the treebank, which is general text and not medical.
func (p *Profile) Everyday(key string) bool { return p.tagged && p.model().Lemmas.keys.Get(key) != 0 }

// Inflections reports whether two folded words are the same but for their endings.
func (p *Profile) Inflections(a, b string) bool {
	const minStem = 4
	return a == b || slices.ContainsFunc(p.variants, func(v [2]string) bool {
		return slices.ContainsFunc(p.variants, func(w [2]string) bool {
			x, okA := strings.CutSuffix(a, v[0])
			y, okB := strings.CutSuffix(b, w[0])
			return okA && len(x) >= minStem && (x+v[1] == b || okB && x+v[1] == y+w[1]) ||
				okB && len(y) >= minStem && y+w[1] == a
		})
	})
}

// Grammatical reports whether a word is usually a function word.
func (p *Profile) Grammatical(word string) bool {
	if !p.tagged {
		return false
	}
	r, ok := p.model().readings.Find(word)
	return p.stops[word] || ok && !p.model().Classes[r.Best].Content() && p.model().Classes[r.Best] != Numeral
}
