package abstracts

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"

	"bilex/storage/record"
	"bilex/watch/langid"
)

// sentenceBoundary matches the end of a sentence or a line. The longer the match, the likelier it is that another
// language begins there. Where two texts were joined without a space, a group matches the start of the second.
var sentenceBoundary = regexp.MustCompile(`[.!?]?\n\n|[.!?]?\n|[.!?] |。|` +
	`[.!?](\p{Lu}[\p{Ll} ])|\p{Cyrillic}([A-Z][a-z])`)

// splitByLanguage detects the language of a normalized text, which may be an abstract followed by
// its translation. It returns nil if that cannot be told.
func splitByLanguage(text string) []side {
	if sides := translations(text); sides != nil {
		return sides
	} else if lang := langid.Detect(text); lang != "" {
		return []side{{lang, text}}
	}
	return nil
}

// minInnerPartRatio is minPartRatio for a language inside a text that begins and ends in another.
const minInnerPartRatio = 4

// translations returns the parts of a text that is in several languages, or else nil.
func translations(text string) []side {
	runs, sizes := languageRuns(text), map[record.Lang]int{}
	for _, r := range runs {
		sizes[r.lang] += len(r.text)
	}
	var sides []side
	isPart := func(r side) bool { // a smaller run is a quotation or a list of names, and is not split off
		if first := runs[0].lang; r.lang != first && first == runs[len(runs)-1].lang {
			return sizes[r.lang]*minInnerPartRatio >= len(text)
		}
		return sizes[r.lang]*minPartRatio >= len(text)
	}
	pieces, current := map[record.Lang][]string{}, runs[max(0, slices.IndexFunc(runs, isPart))].lang
	for _, r := range runs {
		if isPart(r) {
			current = r.lang
		}
		if pieces[current] == nil {
			sides = append(sides, side{lang: current})
		}
		pieces[current] = append(pieces[current], r.text)
	}
	confirmed := len(sides) > 1
	for i := 0; i < len(sides) && confirmed; i++ {
		sides[i].text = strings.Join(pieces[sides[i].lang], "")
		confirmed = langid.Detect(sides[i].text) == sides[i].lang
	}
	if confirmed {
		return sides
	}
	return nil
}

// languageRuns cuts a text where the function words change their language.
func languageRuns(text string) (runs []side) {
	var current record.Lang
	scriptLanguage := sync.OnceValue(func() record.Lang { return langid.Detect(langid.WithoutLatin(text)) })
	start, at, cut, strength := 0, 0, 0, 0 // cut is the strongest boundary since the last sentence in current
	for at < len(text) {
		end, size := len(text), 0
		if found := sentenceBoundary.FindStringSubmatchIndex(text[at:]); found != nil {
			end = at + found[1]
			size = found[1] - found[0] + 2*strings.Count(text[at+found[0]:end], "\n")
			if second := max(found[2], found[4]); second >= 0 {
				end = at + second
			}
		}
		votes := langid.CountVotes(text[at:end])
		lang := votes.ClearWinner()
		if votes.IsNonLatinSentence() {
			lang = cmp.Or(langid.ByCyrillicLetters(text[at:end]), scriptLanguage())
		}
		if lang != "" {
			if current != "" && lang != current {
				runs, start = append(runs, side{current, text[start:cut]}), cut
			}
			current, strength = lang, -1
		}
		if at = end; size > strength {
			cut, strength = end, size
		}
	}
	return append(runs, side{current, text[start:]})
}
