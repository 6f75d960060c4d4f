package abstracts

import (
	"regexp"
	"slices"
	"strings"

	"bilex/storage/record/languages"
)

// longestNotice is how far from a paragraph's end a notice may begin.
const longestNotice = 700

var (
	// closingNotice matches what databases and publishers append to an abstract. Its group is the punctuation that
	// ends the abstract's last sentence.
	closingNotice = regexp.MustCompile(`(?s)(?:([.!?。][)\]”"']*|[)\]”"'] )\s*(?:` +
		`(?:(?i:crown )?(?i:copyright):? ?(?:©|\([cC]\)|\d{4})|© ?(?:\d{4}|\p{Lu})|` +
		`\([cC]\) ?(?:19|20)\d\d,? ?(?:by |\p{Lu})|\(C\) The ).*|` +
		`This article is protected by copyright.*|` +
		`Published by (?:Elsevier|Oxford University Press|Wolters Kluwer).{0,200}|` +
		`This is an open.access article.*|` +
		`(?:All rights reserved|Alle Rechte vorbehalten|Tous droits réservés|` +
		`Todos los derechos reservados|Todos os direitos reservados)\.?)|` +
		`\s*(?:\(\pL+\) ?)?\[(?:[A-Z ]{0,12}ABSTRACT[A-Z ]{0,20}|` +
		`Abstract (?i:copyright|from).{0,100}|Copyright .{0,100})\].*|` +
		`\s*\((?:AU|(?i:psycinfo database record).*|ABSTRACT TRUNCATED.{0,20}|` +
		`(?i:author'?s? abstract)|Copyright applies to all Abstracts\.)\)\.?|` +
		`\s*Copyright of .{1,300} is the property of .*)\z`)
	// noticeMarks are a quick test before closingNotice: every notice has one of them.
	noticeMarks = []string{"©", "opyright", "COPYRIGHT", "(C)", "(c)", "ABSTRACT", "bstract", "(AU)",
		"Database Record", "Published by", "rights reserved",
		"access article", "vorbehalten", "réservés", "reservados"}

	fullStop = regexp.MustCompile(`[.!?] `)
	// aboutRights finds the words by which a further sentence belongs to a notice.
	aboutRights = regexp.MustCompile(`(?i)copyright|licen[cs]|rights|` +
		`publi[sc]|permi[st]|reserv|réserv|behalf|abstract`)

	headings = languages.Words(func(l languages.Language) string { return l.AbstractHeadings })
	// openingHeading matches the heading above an abstract. Its group is the first letter of the text, which must be
	// a capital so that "Abstract thinking" stays.
	openingHeading = regexp.MustCompile(`^(?i:` + strings.Join(headings, "|") + `)(?: ?[:.]\s*|\s+)(\p{Lu})`)

	noAbstract = regexp.MustCompile(`^(?i)\[?(?:no abstract(?: (?:is )?(?:available|provided))?|` +
		`abstract (?:is )?(?:not |un)available|n/?a|` +
		`abstract available from the publisher|not available)\.?\]?\.?$`)
)

// splitBoilerplate takes an abstract's own heading from its start, and notices of copyright and of origin from the
// ends of its paragraphs. A placeholder is all boilerplate.
func splitBoilerplate(text string) (rest string, boilerplate []string) {
	if match := openingHeading.FindStringSubmatchIndex(text); match != nil {
		boilerplate, text = []string{strings.TrimSpace(text[:match[2]])}, text[match[2]:]
	}
	if len(text) < 50 && noAbstract.MatchString(text) {
		return "", append(boilerplate, text)
	} else if !hasNoticeMark(text) {
		return text, boilerplate
	}
	var kept []string
	for paragraph := range strings.SplitSeq(text, "\n\n") {
		own := withoutNotices(paragraph)
		if kept != nil && len(paragraph) < longestNotice && withoutNotices("."+paragraph) == "." {
			own = ""
		}
		if own != "" {
			kept = append(kept, own)
		}
		if own != paragraph {
			boilerplate = append(boilerplate, strings.TrimSpace(paragraph[len(own):]))
		}
	}
	return strings.Join(kept, "\n\n"), boilerplate
}

// isFollowedByProse reports whether a sentence of the abstract itself follows what looks like the start of a notice.
// A notice goes on with names and with words about rights.
func isFollowedByProse(notice string) bool {
	const minLowerCaseWords = 3
	return slices.ContainsFunc(fullStop.Split(notice, -1)[1:], func(sentence string) bool {
		words := strings.Fields(sentence)
		small := slices.DeleteFunc(slices.Clone(words), func(word string) bool { return word != strings.ToLower(word) })
		return len(small) >= minLowerCaseWords && 2*len(small) >= len(words) && !aboutRights.MatchString(sentence)
	})
}

func hasNoticeMark(text string) bool {
	return slices.ContainsFunc(noticeMarks, func(mark string) bool { return strings.Contains(text, mark) })
}

func withoutNotices(paragraph string) string {
	const maxNotices = 4
	for range maxNotices {
		start := max(0, len(paragraph)-longestNotice)
		if !hasNoticeMark(paragraph[start:]) {
			break
		}
		match := closingNotice.FindStringSubmatchIndex(paragraph[start:])
		if match == nil || isFollowedByProse(paragraph[start+max(match[0], match[3]):]) {
			break
		}
		paragraph = paragraph[:start+max(match[0], match[3])]
	}
	return paragraph
}
