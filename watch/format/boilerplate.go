package format

import (
	"regexp"
	"slices"
	"strings"
)

// longestNotice is how far from a paragraph's end a notice may begin.
const longestNotice = 700

var (
	// closingNotice is what databases and publishers append to an abstract. Its group is the end of the abstract's last sentence.
	closingNotice = regexp.MustCompile(`(?s)(?:([.!?。)\]”"'])\s*(?:` +
		`(?:(?i:crown )?(?i:copyright):? ?(?:©|\([cC]\)|\d{4})|©|\([cC]\) ?(?:19|20)\d\d\b|\([cC]\) ?(?:19|20)\d\d[A-Z]|\(C\) The ).*|` +
		`This article is protected by copyright.*|Published by (?:Elsevier|Oxford University Press|Wolters Kluwer).{0,200}|This is an open.access article.*|` +
		`(?:All rights reserved|Alle Rechte vorbehalten|Tous droits réservés|Todos los derechos reservados|Todos os direitos reservados)\.?)|` +
		`\s*(?:\(\pL+\) ?)?\[(?:[A-Z ]{0,12}ABSTRACT[A-Z ]{0,20}|Abstract (?i:copyright|from).{0,100}|Copyright .{0,100})\].*|` +
		`\s*\((?:AU|(?i:psycinfo database record).*|ABSTRACT TRUNCATED.{0,20}|(?i:author'?s? abstract)|Copyright applies to all Abstracts\.)\)\.?|` +
		`\s*Copyright of .{1,300} is the property of .*)\z`)
	noticeMarks = []string{"©", "opyright", "COPYRIGHT", "(C)", "(c)", "ABSTRACT", "bstract", "(AU)", "Database Record", "Published by", "rights reserved",
		"access article", "vorbehalten", "réservés", "reservados"}

	// openingHeading is the word that stands above an abstract in print. Its group begins the text, which "Abstract thinking" does not.
	openingHeading = regexp.MustCompile(`^(?i:abstract|resumo|resumen|résumé|zusammenfassung|riassunto|samenvatting|sammanfattning|streszczenie|özet|резюме|аннотация)` +
		`(?: ?[:.]\s*|\s+)(\p{Lu})`)

	noAbstract = regexp.MustCompile(`^(?i)\[?(?:no abstract(?: (?:is )?(?:available|provided))?|abstract (?:is )?(?:not |un)available|n/?a|` +
		`abstract available from the publisher|not available)\.?\]?\.?$`)
)

// withoutBoilerplate removes an abstract's own heading, and notices of copyright and of origin from the ends of its paragraphs. Of a placeholder it leaves nothing.
func withoutBoilerplate(text string) string {
	if match := openingHeading.FindStringSubmatchIndex(text); match != nil {
		text = text[match[2]:]
	}
	if len(text) < 50 && noAbstract.MatchString(text) {
		return ""
	} else if !hasNoticeMark(text) {
		return text
	}
	var kept []string
	for paragraph := range strings.SplitSeq(text, "\n\n") {
		if kept != nil && len(paragraph) < longestNotice && withoutNotices("."+paragraph) == "." {
			continue
		} else if paragraph = withoutNotices(paragraph); paragraph != "" {
			kept = append(kept, paragraph)
		}
	}
	return strings.Join(kept, "\n\n")
}

func hasNoticeMark(text string) bool {
	return slices.ContainsFunc(noticeMarks, func(mark string) bool { return strings.Contains(text, mark) })
}

func withoutNotices(paragraph string) string {
	const mostNotices = 4
	for range mostNotices {
		start := max(0, len(paragraph)-longestNotice)
		if !hasNoticeMark(paragraph[start:]) {
			break
		}
		match := closingNotice.FindStringSubmatchIndex(paragraph[start:])
		if match == nil {
			break
		}
		paragraph = paragraph[:start+max(match[0], match[3])]
	}
	return paragraph
}
