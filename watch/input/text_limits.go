package input

const (
	// MaxText bounds a title or text in one language. A full article has 100 kB.
	MaxText = 2 << 20
	// MaxID bounds the id of an abstract or a concept.
	MaxID = 512
)
