package abstracts

import (
	"fmt"
	"io"
	"path"
	"regexp"
	"unicode"

	"bilex/storage/record"
	"bilex/watch/input"
	"bilex/watch/langid"
)

// readPlainText reads a file that is one abstract, in one or more languages.
func readPlainText(doc *input.Document, out *sink) error {
	content, err := io.ReadAll(io.LimitReader(doc.Text, input.MaxText+1))
	if err != nil {
		return err
	} else if len(content) > input.MaxText {
		return fmt.Errorf("%w, and is too long for one abstract in plain text, which may have %d kB",
			input.ErrUnknownFormat, input.MaxText>>10)
	} else if !isProse(doc.Head) {
		return fmt.Errorf("%w, and has too few letters to be plain text", input.ErrUnknownFormat)
	}
	if err := checkUnstructured(doc.Head); err != nil {
		return fmt.Errorf("%w: %w", input.ErrUnknownFormat, err)
	}
	id, lang := nameOfText(doc.Name)
	d := draft{id: id}
	d.addText(string(lang), string(content))
	return out.putDraft(1, d)
}

// isProse reports whether a text is mostly letters. Logs, code and columns of numbers are not.
func isProse(text []byte) bool {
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
			// Many short words are some language's code: "scan_mr.txt" is not in Marathi.
			rare := match[pattern.SubexpIndex("mark")] == "." && candidate == stem && len(lang) == 2
			if err == nil && lang != "id" && (langid.IsCommon(lang) || rare) {
				return match[pattern.SubexpIndex("id")], lang
			}
		}
	}
	return stem, ""
}
