package format

import (
	"errors"
	"io"
	"strings"

	"bilex/models/answer"
)

// ReadPlacements reads a table with the columns term and parents. A cell's parents are ids, separated by "|".
func ReadPlacements(source io.Reader) (placements []answer.TermParents, err error) {
	var term, parents int
	err = readTable(source, func(cells []string) bool {
		term = columnNamed(cells, "term")
		parents = columnNamed(cells, "parents", "parent")
		return term >= 0 && parents >= 0
	}, func(r row) error {
		if r.err != nil {
			return r.err
		}
		p := answer.TermParents{Term: r.cells[term]}
		for id := range strings.SplitSeq(r.cells[parents], "|") {
			if id := strings.TrimSpace(id); id != "" {
				p.Parents = append(p.Parents, id)
			}
		}
		if p.Term == "" || len(p.Parents) == 0 {
			return problemAt(r.line, "a row needs a term and at least one parent")
		}
		placements = append(placements, p)
		return nil
	})
	if errors.Is(err, errNoHeader) || err == nil && len(placements) == 0 {
		return nil, errors.New("placements are a table whose header has term and parents, with at least one row")
	}
	return placements, err
}
