// Package charset turns bytes into text, and finds text that was decoded with the wrong code page (garbled.go).
//
// bilexctl uses it too, so it holds no tables of languages or code pages. Package input has those.
package charset

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// Charset is a character encoding, with the name that --encoding takes for it.
type Charset struct {
	Name string
	encoding.Encoding
}

var (
	// UTF8 leaves invalid bytes as they are, so that a reader can refuse just the record that has them.
	UTF8 = Charset{"utf-8", encoding.Nop}
	// Windows1252 is the code page that programs assume when they know no better.
	Windows1252 = Charset{"windows-1252", charmap.Windows1252}
)

// IsUnicode reports whether c is UTF-8, UTF-16 or UTF-32.
func (c Charset) IsUnicode() bool { return strings.HasPrefix(c.Name, "utf-") }

var byteOrderMarks = []struct {
	mark string
	Charset
}{
	{"\xef\xbb\xbf", UTF8},
	{"\xff\xfe\x00\x00", Charset{"utf-32le", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)}},
	{"\x00\x00\xfe\xff", Charset{"utf-32be", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)}},
	{"\xff\xfe", Charset{"utf-16le", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)}},
	{"\xfe\xff", Charset{"utf-16be", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)}},
}

// Evident returns the encoding that the start of a file shows by itself: by a byte-order mark, or by being UTF-8
// with characters outside ASCII. Its last character may be incomplete.
func Evident(head []byte) (Charset, bool) {
	for _, m := range byteOrderMarks {
		if bytes.HasPrefix(head, []byte(m.mark)) {
			return m.Charset, true
		}
	}
	_, _, err := encoding.UTF8Validator.Transform(make([]byte, len(head)), head, false)
	hasMultiByte := bytes.ContainsFunc(head, func(r rune) bool { return r >= utf8.RuneSelf && r != utf8.RuneError })
	return UTF8, !errors.Is(err, encoding.ErrInvalidUTF8) && hasMultiByte
}

// NewReader decodes r to UTF-8. Every line then ends in "\n", no-break spaces are plain, and byte-order marks are gone.
func (c Charset) NewReader(r io.Reader) io.Reader {
	return transform.NewReader(transform.NewReader(r, c.NewDecoder()), plainLines{})
}

// plainLines makes the replacements of NewReader. It also drops the Ctrl-Z with which DOS ends a file.
type plainLines struct{ transform.NopResetter }

func (plainLines) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	for ; read < len(src); read++ {
		if written == len(dst) {
			return written, read, transform.ErrShortDst
		}
		c, rest := src[read], src[read:]
		if c == '\r' || c == 0x1a || c == 0xc2 || c == 0xef {
			switch {
			case !atEOF && len(rest) < utf8.UTFMax:
				return written, read, transform.ErrShortSrc
			case bytes.HasPrefix(rest, []byte("\r\n")), string(rest) == "\x1a":
				continue
			case bytes.HasPrefix(rest, []byte("\ufeff")):
				read += 2
				continue
			case bytes.HasPrefix(rest, []byte("\u00a0")):
				c, read = ' ', read+1
			case c == '\r':
				c = '\n'
			}
		}
		dst[written] = c
		written++
	}
	return written, read, nil
}
