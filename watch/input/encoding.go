package input

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html/charset"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

var declaredEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)["']`)

// decode returns r as UTF-8 with "\n" for every line end, and the start of that text. An empty name has the encoding detected.
func decode(r *bufio.Reader, named string) (*bufio.Reader, []byte, error) {
	head, _ := r.Peek(HeadSize)
	var text io.Reader = r
	if wide := wideEncoding(head); wide != nil {
		text = transform.NewReader(r, wide.NewDecoder())
	} else if bytes.HasPrefix(head, []byte("%PDF")) {
		return nil, nil, fmt.Errorf("%w: it is PDF: save its abstract as plain text", ErrUnknownFormat)
	} else if bytes.IndexByte(bytes.TrimRight(head[:min(len(head), 1024)], "\x00"), 0) >= 0 {
		return nil, nil, fmt.Errorf("%w: it has zero bytes, so it is not text, and it is not XLSX, zip, tar, gzip or zstd", ErrUnknownFormat)
	} else if page, err := codePage(head, named); err != nil {
		return nil, nil, err
	} else if page != nil {
		text = transform.NewReader(r, page.NewDecoder())
	} else if named == "" && asciiLength(head) == len(head) {
		text = &lateCodePage{source: r}
	}
	plain := bufio.NewReaderSize(transform.NewReader(text, &plainText{}), HeadSize)
	head, err := plain.Peek(HeadSize)
	if len(bytes.TrimSpace(head)) == 0 && err != nil && !errors.Is(err, io.EOF) {
		return nil, nil, err
	}
	return plain, bytes.Clone(bytes.TrimSpace(head)), nil
}

// codePage returns the one that is named, declared or guessed. It is nil where plainText can read the bytes as they are.
func codePage(head []byte, named string) (encoding.Encoding, error) {
	if page, name := charset.Lookup(named); page != nil && name != "utf-8" {
		return page, nil
	} else if named != "" {
		return nil, CheckEncoding(named)
	}
	if match := declaredEncoding.FindSubmatch(head); match != nil {
		// Declarations of UTF and Latin-1 often outlive a change of encoding; the bytes tell these apart.
		declared, name := charset.Lookup(string(match[1]))
		if declared == nil {
			return nil, fmt.Errorf("it declares the unknown encoding %q: save it as UTF-8", match[1])
		} else if name != "windows-1252" && !strings.HasPrefix(name, "utf-") {
			return declared, nil
		}
	}
	return guessCodePage(head), nil
}

// wideEncoding recognises UTF-16 and UTF-32 by their byte-order mark, or by their zero bytes.
func wideEncoding(head []byte) encoding.Encoding {
	if len(head) < 4 {
		return nil
	}
	switch start := string(head[:4]); {
	case start == "\xff\xfe\x00\x00":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case start == "\x00\x00\xfe\xff":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case start[:2] == "\xff\xfe", head[0] != 0 && head[1] == 0 && head[2] != 0 && head[3] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case start[:2] == "\xfe\xff", head[0] == 0 && head[1] != 0 && head[2] == 0 && head[3] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// plainText drops byte-order marks, unifies line ends and no-break spaces, and reads Windows-1252
// if the first byte outside ASCII is not UTF-8. Invalid bytes in a file that began as UTF-8 pass
// through, and the record that holds them is refused.
type plainText struct {
	utf8, legacy bool
	previous     byte
	line         int
}

func (t *plainText) Reset() { *t = plainText{} }

func (t *plainText) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	for read < len(src) {
		if len(dst)-written < utf8.UTFMax {
			return written, read, transform.ErrShortDst
		}
		c, size := src[read], 1
		switch {
		case c == '\n' && t.previous == '\r', c == 0x1a && atEOF && read == len(src)-1:
		case c == '\r', c == '\n':
			dst[written] = '\n'
			written++
			t.line++
		case c < utf8.RuneSelf && c != 0x1a:
			dst[written] = c
			written++
		case !atEOF && len(src)-read < utf8.UTFMax:
			return written, read, transform.ErrShortSrc
		default:
			var n int
			if n, size, err = t.letter(dst[written:], src[read:]); err != nil {
				return written, read, err
			}
			written += n
		}
		t.previous, read = c, read+size
	}
	return written, read, nil
}

func (t *plainText) letter(dst, src []byte) (written, read int, err error) {
	r, size := utf8.DecodeRune(src)
	// In Windows-1252 text these lead bytes are Â, Ã and â, which a symbol never follows.
	valid := size > 1 && (!t.legacy || src[0] == 0xc2 || src[0] == 0xc3 || src[0] == 0xe2)
	switch {
	case r == '\ufeff':
		t.utf8 = true
		return 0, size, nil
	case r == '\u00a0':
		t.utf8 = t.utf8 || !t.legacy
		return copy(dst, " "), size, nil
	case valid || t.utf8 || src[0] < utf8.RuneSelf || !utf8.FullRune(src):
		t.utf8 = t.utf8 || valid && !t.legacy
		return copy(dst, src[:size]), size, nil
	}
	t.legacy = true
	lower := func(c byte) bool { return 'a' <= c && c <= 'z' }
	// DOS and Macintosh code pages keep their accented letters where Windows has punctuation.
	misplaced := src[0] < 0xa0 && !strings.Contains("\x85\x91\x92\x96\x97\x9c", string(src[:1])) &&
		lower(t.previous|0x20) && len(src) > 1 && (lower(src[1]) || src[1] >= 0xe0)
	misplaced = misplaced || macintoshLetter(t.previous, src)
	// Other scripts' code pages give runs of high bytes, which western words and their quotation marks do not.
	high := func(c byte) bool {
		return c >= 0x80 && strings.IndexByte("\x84\x85\x91\x92\x93\x94\x96\x97\xa0\xab\xbb", c) < 0
	}
	foreign := high(t.previous) && len(src) > 2 && high(src[0]) && high(src[1]) && high(src[2]) && (src[0] != src[1] || src[0] >= 0xc0)
	// Windows-1250 has ł and ą where Windows-1252 has ³ and ¹.
	central := (src[0] == 0xb3 || src[0] == 0xb9) && lower(t.previous) && len(src) > 1 && lower(src[1])
	if r = charmap.Windows1252.DecodeByte(src[0]); misplaced || foreign || central || r == utf8.RuneError {
		return 0, 0, ProblemAt(t.line+1, "byte 0x%02X is neither UTF-8 nor Windows-1252, and the file's start shows no other code page: save the file as UTF-8, or name its code page with --encoding (older Macs wrote macintosh)", src[0])
	} else if r == '\u00a0' {
		r = ' '
	}
	return utf8.EncodeRune(dst, r), 1, nil
}
