package ctl

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"bilex/watch/charset"
)

// readLines returns the lines that are not empty, trimmed. A few terms are too little to guess a code page from, so
// text that is not evidently Unicode is read as Windows-1252, and refused if that garbles it. A query is not stored,
// so one that was garbled before is answered as it stands, and does not stop the others.
func readLines(r io.Reader) (lines []string, err error) {
	content, err := io.ReadAll(r)
	if err != nil {
		return nil, err
	}
	readAs, isUnicode := charset.Evident(append(content, '\n')) // the line end shows that no character is incomplete
	if !isUnicode {
		readAs = charset.Windows1252
	}
	if content, err = io.ReadAll(readAs.NewReader(bytes.NewReader(content))); err != nil {
		return nil, err
	}
	for i, line := range strings.Split(string(content), "\n") {
		if strings.ContainsRune(line, 0) || !utf8.ValidString(line) ||
			!isUnicode && charset.FindGarbled([]string{line}, charset.Alphabet{}, readAs) != nil {
			return nil, fmt.Errorf("line %d is garbled when read as %s: convert it to UTF-8, as with iconv",
				i+1, readAs.Name)
		} else if line = strings.TrimSpace(line); line != "" {
			lines = append(lines, line)
		}
	}
	return lines, nil
}
