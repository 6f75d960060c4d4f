package input

import (
	"errors"
	"fmt"
	"unicode/utf8"
)

const (
	// MaxText bounds a title or text in one language. A full article has 100 kB.
	MaxText = 2 << 20
	// MaxTexts bounds all the titles and texts of a record.
	MaxTexts = 2 * MaxText
	MaxID    = 512
)

func CheckText(text string) error {
	if len(text) > MaxText {
		return fmt.Errorf("text is longer than %d MB", MaxText>>20)
	} else if !utf8.ValidString(text) {
		return errors.New("text is not valid UTF-8")
	}
	return nil
}
