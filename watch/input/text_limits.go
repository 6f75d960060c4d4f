package input

const (
	// MaxText bounds the titles and texts of a record, together. A full article has 100 kB. Other writes wait
	// while a record is linked, which at this size takes some seconds.
	MaxText = 512 << 10
	// MaxID bounds the id of an abstract or a concept.
	MaxID = 512
)
