package ctl

import (
	"bytes"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// notWestern matches what another code page looks like when it is read as Windows-1252: a sign or a capital inside
// a word, a run of accented letters, a word of them only, or a byte that it lacks.
var notWestern = regexp.MustCompile(`[\x{80}-\x{9f}\x{fffd}ƒˆ˜‰‡šžŠŽ§¤¦¨¬¯´¶¸¼½¾ðþÐÞý]|\pL[†³¹±¿¡£¥]\pL|(?:^|\s)†\pL|\p{Ll}[À-ÞŒŸ]|[À-ÿ]{4}|\pL[„”]\pL|` +
	`^[À-ÿ]{3}$|^[¡-ÿ]{4,}$|[aeiouyó][³¹]|¿[a-zó][³æ]|ø[íì]|íø|[a-z][ìù][a-z]|[eoyi]œ[cnmæ]`)

// readLines returns the lines that are not empty, trimmed. They are in UTF-8, in UTF-16 with a byte-order mark, or in Windows-1252.
func readLines(r io.Reader) (lines []string, err error) {
	content, err := io.ReadAll(transform.NewReader(r, unicode.BOMOverride(transform.Nop)))
	if err != nil {
		return nil, err
	}
	isUTF8 := utf8.Valid(content)
	content = bytes.ReplaceAll(bytes.ReplaceAll(content, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
	for i, line := range strings.Split(string(content), "\n") {
		isReadable := !strings.ContainsRune(line, 0)
		if !isUTF8 && !utf8.ValidString(line) {
			line, _ = charmap.Windows1252.NewDecoder().String(line) // every byte gives a character
			isReadable = isReadable && !notWestern.MatchString(line)
		}
		if !isReadable {
			return nil, fmt.Errorf("line %d is neither UTF-8 nor Windows-1252: convert it to UTF-8, as with iconv", i+1)
		} else if line = strings.TrimSpace(strings.TrimPrefix(line, "\ufeff")); line != "" {
			lines = append(lines, line)
		}
	}
	return lines, nil
}
