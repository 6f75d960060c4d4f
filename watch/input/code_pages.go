package input

import (
	"bufio"
	"bytes"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/net/html/charset"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"

	"bilex/storage/record"
	"bilex/storage/refusal"
	"bilex/watch/langid"
)

// CheckEncoding refuses a name that Options.Encoding cannot have.
func CheckEncoding(name string) error {
	if e, _ := charset.Lookup(name); e == nil && name != "" {
		return refusal.Mistakef("there is no encoding %.40q: give one such as windows-1250, windows-1251, koi8-r, gb18030, big5 or shift_jis", name)
	}
	return nil
}

// guessCodePage returns the code page of a text's start. It is nil for UTF-8 and Windows-1252, and where nothing tells.
func guessCodePage(head []byte) encoding.Encoding {
	if bytes.Contains(head, []byte("\x1b$B")) {
		return japanese.ISO2022JP
	} else if mostlyUTF8(head) {
		return nil
	} else if page := guessScript(head); page != nil {
		return page
	}
	return guessLatin(head)
}

// lateCodePage reads a text that begins in ASCII, and guesses its code page where the first other byte comes.
type lateCodePage struct {
	source *bufio.Reader
	rest   io.Reader // from that byte on
}

func (l *lateCodePage) Read(p []byte) (int, error) {
	if l.rest != nil {
		return l.rest.Read(p)
	}
	next, err := l.source.Peek(min(len(p), l.source.Size()))
	if len(next) == 0 {
		return 0, err
	} else if ascii := asciiLength(next); ascii > 0 {
		return l.source.Read(p[:ascii])
	}
	l.rest = l.source
	next, _ = l.source.Peek(HeadSize) // an error comes again with the reading
	if page := guessCodePage(next); page != nil {
		l.rest = page.NewDecoder().Reader(l.source)
	}
	return l.rest.Read(p)
}

// asciiLength returns how many bytes at the start of a text are ASCII.
func asciiLength(text []byte) int {
	if at := slices.IndexFunc(text, func(c byte) bool { return c >= utf8.RuneSelf }); at >= 0 {
		return at
	}
	return len(text)
}

// mostlyUTF8 allows for damage, and for a character that the end cuts.
func mostlyUTF8(head []byte) bool {
	valid, invalid := 0, 0
	for len(head) > 0 && utf8.FullRune(head) {
		r, size := utf8.DecodeRune(head)
		if size > 1 {
			valid++
		} else if r == utf8.RuneError {
			invalid++
		}
		head = head[size:]
	}
	return valid >= 2*invalid
}

// The commonest characters of medical prose. The lists are model-written.
const (
	commonRussian = "оеаинтсрвл"
	commonChinese = "的一是不了在人有中大上和以及可用生作能性者患病症治床法方果分析研究目率度高低血心肝肺胃癌炎因子素白蛋化合物成年例比期手感染主要差本文其"
	commonKana    = "のにはをたとがでてしするれなあいっらりもかンースルトリイ"
)

// scriptPages has the code pages of other scripts, each with common characters and the share of a text's that those have at least.
var scriptPages = []struct {
	page   encoding.Encoding
	common string
	least  float64
}{
	{charmap.Windows1251, commonRussian, 0.45},
	{charmap.KOI8R, commonRussian, 0.45},
	{simplifiedchinese.GB18030, commonChinese + "为与对组疗临结发现术肾脏细诊断学体关检时间显应", 0.15},
	{traditionalchinese.Big5, commonChinese + "為與對組療臨結發現術腎臟細診斷學體關檢時間顯應", 0.15},
	{japanese.ShiftJIS, commonChinese + commonKana, 0.15},
	{japanese.EUCJP, commonChinese + commonKana, 0.15},
}

// guessScript returns the one of scriptPages in which a text reads best, if it reads well in any.
func guessScript(head []byte) (best encoding.Encoding) {
	const leastLetters = 8 // fewer may be common by chance
	most := 1.0
	for _, candidate := range scriptPages {
		decoded, _ := candidate.page.NewDecoder().String(string(head))
		decoded = strings.TrimRight(decoded, "\ufffd0123456789") // the end may cut a character
		letters, common, inRuns := 0, 0, 0
		previous := rune(0)
		for _, r := range decoded {
			if r >= utf8.RuneSelf && unicode.IsLetter(r) {
				letters++
				common += strings.Count(candidate.common, string(r))
				if previous >= utf8.RuneSelf {
					inRuns++
				}
			}
			previous = r
		}
		fit := float64(common) / float64(max(1, letters)) / candidate.least
		if letters >= leastLetters && 2*inRuns > letters && fit > most && !strings.ContainsRune(decoded, utf8.RuneError) {
			best, most = candidate.page, fit
		}
	}
	return best
}

// What other Latin code pages look like when they are read as Windows-1252, and no western language does.
var (
	misreadPolish  = regexp.MustCompile(`[a-z][³¹¿][a-zêó¹]|[A-Z]³[aeouyó]|[aeiouyó]³|œæ|\bsiê|[eoyi]œ[cln]|[ay]æ[\s.,]`)
	misreadCzech   = regexp.MustCompile(`[a-z]ì[a-zøšžè]|ø[íì]|íø|\sè[aáeií][a-z]|[a-z]ù[a-zž]|[a-z]ých\b`)
	misreadISO     = regexp.MustCompile(`[a-z][±¶¾][a-zæ³í]`)
	misreadTurkish = regexp.MustCompile(`[a-zöüç]ý|[a-zöü][ðþ]|[A-Z]Ý|Ý[A-Za-z]`)
)

// notTurkish matches letters that Czech and Icelandic are full of. Turkish has them in foreign names, at most one to so many of its own.
var notTurkish = regexp.MustCompile(`[áíÚ]`)

const turkishPerForeign = 5

// guessLatin tells the code pages of Central Europe and Turkey from Windows-1252.
func guessLatin(head []byte) encoding.Encoding {
	western, _ := charmap.Windows1252.NewDecoder().String(string(head))
	central := misreadPolish.MatchString(western) || misreadCzech.MatchString(western) || hasCentralWords(western)
	switch {
	case bytes.IndexByte(head, 0x88) >= 0 || bytes.IndexByte(head, 0x98) >= 0: // DOS has ł and ś there, and Windows-1250 has nothing
		return nil
	case central && misreadISO.MatchString(western) && !strings.ContainsAny(western, "œšž"):
		return charmap.ISO8859_2
	case central:
		return charmap.Windows1250
	case len(misreadTurkish.FindAllString(western, -1)) > turkishPerForeign*len(notTurkish.FindAllString(western, -1)):
		return charmap.Windows1254
	}
	return nil
}

// hasCentralWords reports whether a text's function words, but for English ones, are mostly of a language that is written in Windows-1250.
func hasCentralWords(text string) bool {
	const leastVotes, wordsPerVote = 4, 20
	b := langid.CountVotes(text)
	b.Votes[slices.IndexFunc(langid.FunctionWords[:], func(list langid.LanguageWords) bool { return list.Lang == record.English })] = 0
	leaders, most := b.Leaders(1)
	return len(leaders) == 1 && most >= max(leastVotes, b.Words/wordsPerVote) && slices.Contains([]record.Lang{"cs", "hr", "hu", "pl", "ro"}, leaders[0])
}

// macintoshLetter reports whether a byte, read as Windows-1252, would put a sign or a capital where a word has neither. Mac Roman has its letters there.
func macintoshLetter(previous byte, src []byte) bool {
	lower := func(c byte) bool { return 'a' <= c && c <= 'z' }
	beforeLower := len(src) > 1 && lower(src[1])
	switch src[0] {
	case 0x8a, 0x8c, 0x8e, 0x9f: // Š Œ Ž Ÿ
		return lower(previous) || previous >= 0x80 && previous < 0x90
	case 0x83, 0x86, 0x87, 0x88, 0x89: // ƒ † ‡ ˆ ‰
		return beforeLower && !lower(previous) && (previous < '0' || previous > '9')
	case 0xa7: // §
		return lower(previous) || previous == 0x9a || previous == 0x9f
	}
	return false
}
