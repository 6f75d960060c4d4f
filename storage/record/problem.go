package record

// Problem is why a file, or a record in it, was not read.
type Problem struct {
	Place string `json:"place,omitempty"` // "line 12"; empty for the whole file
	Cause string `json:"cause"`
}

func (p Problem) Error() string {
	if p.Place == "" {
		return p.Cause
	}
	return p.Place + ": " + p.Cause
}

// Rejection lists what was wrong with one file.
type Rejection struct {
	File     string    `json:"file"`
	Count    int       `json:"count"`
	Problems []Problem `json:"problems"` // the first hundred
	// Warned counts what was put right, kept apart or left unread in the records that were stored.
	Warned   int       `json:"warned,omitempty"`
	Warnings []Problem `json:"warnings,omitempty"` // the first hundred
}

// Warn records a warning.
func (r *Rejection) Warn(p Problem) {
	if r.Warned++; len(r.Warnings) < 100 {
		r.Warnings = append(r.Warnings, p)
	}
}

// Add records a problem.
func (r *Rejection) Add(p Problem) {
	if r.Count++; len(r.Problems) < 100 {
		r.Problems = append(r.Problems, p)
	}
}

// Tally counts what became of a file's records.
type Tally struct {
	Added     int `json:"added"`
	Revised   int `json:"revised"`
	Unchanged int `json:"unchanged"` // the same again, or older than what is stored or was removed
	Removed   int `json:"removed"`
	Skipped   int `json:"skipped"` // PubMed records in English only
}

// Add adds another tally to t.
func (t *Tally) Add(other Tally) {
	t.Added += other.Added
	t.Revised += other.Revised
	t.Unchanged += other.Unchanged
	t.Removed += other.Removed
	t.Skipped += other.Skipped
}
