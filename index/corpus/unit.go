package corpus

// Unit is a content word, or a part of a compound, in a sentence.
type Unit struct {
	Word  uint32
	Token uint16 // which token of the sentence it is, or is part of
	Place uint8  // where it stands, from 0 to 255
	Class Class
}

// Class is a coarse part of speech. Translation tends to keep it.
type Class uint8

// The classes.
const (
	Unknown Class = iota
	Noun
	Verb
	Adjective
	Adverb
	Modifier // a compound's part before its head
	ClassCount
)
