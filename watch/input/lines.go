package input

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
)

// ErrTooLong means that a line or a record is longer than MaxRecord.
var ErrTooLong = fmt.Errorf("the record is longer than %d MB", MaxRecord>>20)

// readUntil appends to buffer up to and including delimiter. Past MaxRecord it keeps reading but stops appending, and
// returns ErrTooLong.
func readUntil(r *bufio.Reader, delimiter byte, buffer []byte) ([]byte, error) {
	tooLong := false
	for {
		piece, err := r.ReadSlice(delimiter)
		if tooLong = tooLong || len(buffer)+len(piece) > MaxRecord; !tooLong {
			buffer = append(buffer, piece...)
		}
		if errors.Is(err, bufio.ErrBufferFull) {
			continue
		} else if tooLong && (err == nil || errors.Is(err, io.EOF)) {
			return buffer, ErrTooLong
		}
		return buffer, err
	}
}

// Line is a line of text without its end. Its text is valid until the next is read.
type Line struct {
	Text   []byte
	Number int
	Ended  bool // false for a last line that may still be growing
	Long   bool // it is longer than MaxRecord, and Text is cut
}

// EachLine visits every line, until visit or reading fails.
func EachLine(r *bufio.Reader, visit func(Line) error) error {
	var l Line
	for {
		var err error
		l.Text, err = readUntil(r, '\n', l.Text[:0])
		l.Number++
		if l.Long = errors.Is(err, ErrTooLong); err != nil && !l.Long && (len(l.Text) == 0 || !errors.Is(err, io.EOF)) {
			if errors.Is(err, io.EOF) {
				return nil
			}
			return err
		}
		if l.Ended = err == nil; l.Ended {
			l.Text = l.Text[:len(l.Text)-1]
		}
		if bytes.IndexByte(l.Text, '\x1b') >= 0 { // a terminal's colour code would hide the tag after it
			l.Text = TerminalColour.ReplaceAll(l.Text, nil)
		}
		if err := visit(l); err != nil {
			return err
		}
	}
}

// TerminalColour matches the codes that a terminal leaves in text that is copied from it.
var TerminalColour = regexp.MustCompile(`\x1b\[[0-9;]*m`)
