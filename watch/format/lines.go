package format

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"

	"bilex/storage/record"
)

func problemAt(line int, cause string, args ...any) record.Problem {
	return record.Problem{Place: fmt.Sprintf("line %d", line), Cause: fmt.Sprintf(cause, args...)}
}

// placed gives an error a line, unless it has a place or concerns the whole file.
func placed(line int, err error) error {
	if _, has := errors.AsType[record.Problem](err); has || err == nil || errors.Is(err, errUnknown) || errors.Is(err, ErrTruncated) {
		return err
	}
	return problemAt(line, "%v", err)
}

var errTooLong = fmt.Errorf("the record is longer than %d MB", maxRecord>>20)

// readUntil appends to buffer up to and including delimiter. Past maxRecord it keeps reading but
// stops appending, and returns errTooLong.
func readUntil(r *bufio.Reader, delimiter byte, buffer []byte) ([]byte, error) {
	tooLong := false
	for {
		piece, err := r.ReadSlice(delimiter)
		if tooLong = tooLong || len(buffer)+len(piece) > maxRecord; !tooLong {
			buffer = append(buffer, piece...)
		}
		if errors.Is(err, bufio.ErrBufferFull) {
			continue
		} else if tooLong && (err == nil || errors.Is(err, io.EOF)) {
			return buffer, errTooLong
		}
		return buffer, err
	}
}

// line is a line of text without its end. Its text is valid until the next is read.
type line struct {
	text   []byte
	number int
	ended  bool // false for a last line that may still be growing
	long   bool // it passed maxRecord, and text is cut
}

// eachLine visits every line, until visit or reading fails.
func eachLine(r *bufio.Reader, visit func(line) error) error {
	var l line
	for {
		var err error
		l.text, err = readUntil(r, '\n', l.text[:0])
		l.number++
		if l.long = errors.Is(err, errTooLong); err != nil && !l.long && (len(l.text) == 0 || !errors.Is(err, io.EOF)) {
			if errors.Is(err, io.EOF) {
				return nil
			}
			return err
		}
		if l.ended = err == nil; l.ended {
			l.text = l.text[:len(l.text)-1]
		}
		if bytes.IndexByte(l.text, '\x1b') >= 0 { // a colour would hide the tag after it
			l.text = terminalColour.ReplaceAll(l.text, nil)
		}
		if err := visit(l); err != nil {
			return err
		}
	}
}
