package corpus

import (
	"strings"

	"bilex/index/lexicon"
	"bilex/index/text"
)

// Mark returns a sentence's text with some tokens highlighted.
func Mark(sentence text.Sentence, marked func(i int) bool) (pieces lexicon.Marked) {
	var piece strings.Builder
	endPiece := func() {
		pieces = append(pieces, piece.String())
		piece.Reset()
	}
	for i, token := range sentence {
		if len(pieces)%2 == 1 && !marked(i) {
			endPiece()
		}
		if i > 0 && token.Space {
			piece.WriteByte(' ')
		}
		if len(pieces)%2 == 0 && marked(i) {
			endPiece()
		}
		piece.WriteString(token.Form)
	}
	endPiece()
	return pieces
}

// MarkSpan is Mark for one run of tokens.
func MarkSpan(sentence text.Sentence, span text.Span) lexicon.Marked {
	return Mark(sentence, func(i int) bool { return span.From <= i && i < span.To })
}
