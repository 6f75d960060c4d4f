package format

import (
	"cmp"
	"fmt"
	"io"
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"bilex/storage/record"
)

// readPlainText reads a file that is one abstract, or one side of one.
func readPlainText(doc *document, out *sink) error {
	content, err := io.ReadAll(io.LimitReader(doc.text, maxText+1))
	if err != nil {
		return err
	} else if len(content) > maxText {
		return fmt.Errorf("%w, and is too long for one abstract in plain text, which may have %d MB", errUnknown, maxText>>20)
	} else if !prose(doc.head) {
		return fmt.Errorf("%w, and has too few letters to be plain text", errUnknown)
	}
	if err := checkUnstructured(doc.head); err != nil {
		return fmt.Errorf("%w: %w", errUnknown, err)
	}
	id, lang := nameOfText(doc.name)
	d := draft{id: id}
	d.addText(string(lang), string(content))
	return out.putDraft(1, d)
}

// prose reports whether a text is mostly letters, as logs, code and columns of numbers are not.
func prose(text []byte) bool {
	balance := 0
	for _, r := range string(text) {
		if unicode.IsLetter(r) || unicode.IsMark(r) {
			balance += 2
		} else if !unicode.IsSpace(r) {
			balance -= 3
		}
	}
	return balance > 0
}

var (
	packedEnding   = regexp.MustCompile(`(?i)(\.gz|\.zst)+$`)
	plainEnding    = regexp.MustCompile(`\.\pL\w{0,4}$`)
	languageMarked = []*regexp.Regexp{
		regexp.MustCompile(`^(?P<id>.+)(?P<mark>[._ -])(?P<lang>[a-z]{2})[_-](?:[A-Z]{2}|br|us|gb|at|ch)$`),
		regexp.MustCompile(`^(?P<id>.+?)(?P<mark> ?[._ (-])(?P<lang>\pL+)\)?$`),
		regexp.MustCompile(`^(?P<lang>\pL+)(?P<mark>[._-])(?P<id>\d.*)$`),
	}
)

// nameOfText reads a name such as 123.de.txt, 123_en.txt or 123.txt as an id and perhaps a language.
func nameOfText(name string) (id string, lang record.Lang) {
	if name == "" || name == "-" {
		return "", ""
	}
	base := packedEnding.ReplaceAllString(path.Base(name), "")
	stem := plainEnding.ReplaceAllString(base, "")
	for _, candidate := range []string{base, stem} {
		for i, pattern := range languageMarked {
			match := pattern.FindStringSubmatch(candidate)
			if match == nil || i == 2 && candidate != stem {
				continue
			}
			lang, err := record.ParseLang(match[pattern.SubexpIndex("lang")])
			_, usual := trigramLanguages()[lang]
			// Many short words are some language's code: "scan_mr.txt" is not in Marathi.
			rare := match[pattern.SubexpIndex("mark")] == "." && candidate == stem && len(lang) == 2
			if err == nil && lang != "id" && (usual || rare) {
				return match[pattern.SubexpIndex("id")], lang
			}
		}
	}
	return stem, ""
}

// A border ends a sentence or a line. The longer it is, the likelier another language begins there.
// Where two texts were joined without a space, a group is the start of the second.
var border = regexp.MustCompile(`[.!?]?\n\n|[.!?]?\n|[.!?] |。|[.!?](\p{Lu}[\p{Ll} ])|\p{Cyrillic}([A-Z][a-z])`)

// splitByLanguage detects the language of a normalized text, which may be an abstract followed by
// its translation. It returns nil if that cannot be told.
func splitByLanguage(text string) []side {
	if sides := translations(text); sides != nil {
		return sides
	} else if lang := detect(text); lang != "" {
		return []side{{lang, text}}
	}
	return nil
}

// leastInnerPart is leastPart for a language inside a text that begins and ends in another.
const leastInnerPart = 4

// translations returns the parts of a text that is in several languages, or else nil.
func translations(text string) []side {
	runs, sizes := languageRuns(text), map[record.Lang]int{}
	for _, r := range runs {
		sizes[r.lang] += len(r.text)
	}
	var sides []side
	isPart := func(r side) bool { // any other is a quotation or a list of names, and stays where it is
		if first := runs[0].lang; r.lang != first && first == runs[len(runs)-1].lang {
			return sizes[r.lang]*leastInnerPart >= len(text)
		}
		return sizes[r.lang]*leastPart >= len(text)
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
		confirmed = detect(sides[i].text) == sides[i].lang
	}
	if confirmed {
		return sides
	}
	return nil
}

// languageRuns cuts a text where the function words change their language.
func languageRuns(text string) (runs []side) {
	var current record.Lang
	scriptLanguage := sync.OnceValue(func() record.Lang { return detect(withoutLatin(text)) })
	start, at, cut, strength := 0, 0, 0, 0 // cut is the strongest border since the last sentence in current
	for at < len(text) {
		end, size := len(text), 0
		if found := border.FindStringSubmatchIndex(text[at:]); found != nil {
			end = at + found[1]
			size = found[1] - found[0] + 2*strings.Count(text[at+found[0]:end], "\n")
			if second := max(found[2], found[4]); second >= 0 {
				end = at + second
			}
		}
		b := vote(text[at:end])
		lang := b.plainLeader()
		if b.foreign > b.latin && b.foreign > leastForeignLetters {
			lang = cmp.Or(byCyrillicLetters(text[at:end]), scriptLanguage())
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

// leastForeignLetters is how many letters of another script make a sentence.
const leastForeignLetters = 20

// sentenceLanguage returns the language that a sentence's script or function words show, if they do.
func sentenceLanguage(sentence string) record.Lang {
	b := vote(sentence)
	if b.foreign > b.latin && b.foreign > leastForeignLetters {
		return b.byScript(sentence)
	}
	return b.plainLeader()
}

func (b *ballot) plainLeader() record.Lang {
	if leaders, most := b.leaders(1); len(leaders) == 1 && most >= 2 {
		return leaders[0]
	}
	return ""
}
