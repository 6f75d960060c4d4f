package input

import (
	"cmp"
	"errors"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/wlynxg/chardet"
	"github.com/wlynxg/chardet/lookup"
	"golang.org/x/text/encoding/htmlindex"

	"bilex/storage/refusal"
	"bilex/watch/charset"
)

// encodingAdvice is the remedy for every fault of decoding.
const encodingAdvice = "save the file as UTF-8, or name its code page with --encoding " +
	"(for a drop folder, with the setting encoding)"

// ErrNotUTF8 means that a record has invalid bytes, in a file that was read as UTF-8.
var ErrNotUTF8 = errors.New("it is not valid UTF-8: " + encodingAdvice)

// CheckEncoding refuses a name that Options.Encoding cannot have.
func CheckEncoding(name string) error {
	_, err := charsetNamed(cmp.Or(name, charset.UTF8.Name))
	return err
}

// charsetNamed knows the names that web pages use, and else those of IANA.
func charsetNamed(name string) (charset.Charset, error) {
	if e, err := htmlindex.Get(name); err == nil {
		switch name, _ = htmlindex.Name(e); name {
		case charset.UTF8.Name:
			return charset.UTF8, nil
		case "gbk": // browsers decode it as its superset too
			return charsetNamed("gb18030")
		}
		return charset.Charset{Name: name, Encoding: e}, nil
	}
	if e, _ := lookup.LookupEncoding(name); e != nil {
		return charset.Charset{Name: strings.ToLower(name), Encoding: e}, nil
	}
	return charset.Charset{}, refusal.Mistakef("there is no encoding %.40q: give one such as windows-1250, "+
		"windows-1251, koi8-r, gb18030, big5 or shift_jis", name)
}

var xmlDeclaration = regexp.MustCompile(`^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)["']`)

// minConfidence keeps out the library's guesses from a word or two, such as Greek for "Größe".
const minConfidence = 0.5

// chooseCharset returns the encoding that a file shows, or that the user names, or that the file declares, or else
// the one that the library guesses.
func chooseCharset(head []byte, named string) (charset.Charset, error) {
	if evident, ok := charset.Evident(head); ok {
		return evident, CheckEncoding(named)
	}
	isASCII := utf8.Valid(head)
	if match := xmlDeclaration.FindSubmatch(head); match != nil {
		if declared := strings.ToLower(string(match[1])); !strings.HasPrefix(declared, "utf") {
			named = cmp.Or(named, declared)
		} else if isASCII { // otherwise the declaration is wrong
			return charset.UTF8, nil
		}
	}
	if named != "" {
		return charsetNamed(named)
	}
	for _, guess := range chardet.DetectAll(head) {
		// The library often says Macintosh of files from Windows. A file that begins in ASCII may go on in UTF-8.
		isUsable := !strings.Contains(strings.ToLower(guess.Charset), "mac") && guess.Charset != "US-ASCII"
		if guessed, err := charsetNamed(guess.Charset); err == nil && isUsable && guess.Confidence >= minConfidence {
			return guessed, nil
		}
	}
	if isASCII {
		return charset.UTF8, nil
	}
	return charset.Windows1252, nil
}
