package lexicon

// Marked is text with highlights. Its pieces alternate: those at even positions are plain, the others highlighted.
type Marked []string

// Join returns the text with open and end around each marked stretch.
func (m Marked) Join(open, end string) (text string) {
	for i, piece := range m {
		if i%2 == 1 {
			piece = open + piece + end
		}
		text += piece
	}
	return text
}
