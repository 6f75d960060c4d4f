package record

import "time"

// Origin says where an abstract came from, and when. Of what release 1.0.0 stored, only the collection is known.
type Origin struct {
	Collection string    `json:"collection"`
	File       string    `json:"file,omitempty"`
	Added      time.Time `json:"added,omitzero"`
}

// SamePlace reports whether two origins have the same collection and file.
func (o Origin) SamePlace(other Origin) bool {
	return o.Collection == other.Collection && o.File == other.File
}

// Listed is an abstract in a list.
type Listed struct {
	ID        string `json:"id"`
	Languages []Lang `json:"languages"`
	Title     string `json:"title"` // in English if it has that, or else the start of its text
	// Origin is the first of Origins that was asked for.
	Origin
	Origins []Origin `json:"origins"`
	// Counterpart is as in Shown.
	Counterpart string `json:"counterpart,omitempty"`
}

// Listing is a page of abstracts, the newest first.
type Listing struct {
	Total     int      `json:"total"`
	Abstracts []Listed `json:"abstracts"`
}

// Removal says what removing abstracts by their origin did, or would do.
type Removal struct {
	Removed int      `json:"removed"`
	Kept    int      `json:"kept"`  // since they also came another way
	Files   []string `json:"files"` // the first hundred that they came from
}

// Delivery is what became of one reading of a file.
type Delivery struct {
	File       string    `json:"file"`
	Collection string    `json:"collection"`
	Time       time.Time `json:"time"`
	Tally
	Rejected int `json:"rejected"`
	// Glossary says that the file was read into the glossary. Added then counts its entries.
	Glossary bool `json:"glossary,omitempty"`
}
