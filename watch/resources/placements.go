package resources

import (
	"errors"
	"io"
	"strings"

	"bilex/storage/record"
	"bilex/watch/input"
	"bilex/watch/table"
)

// ReadPlacements reads a table with the columns term and parents. A cell's parents are ids, separated by "|".
func ReadPlacements(source io.Reader) (placements []record.TermParents, err error) {
	var term, parents int
	err = table.ReadFile(source, func(cells []string) bool {
		term = table.ColumnNamed(cells, "term")
		parents = table.ColumnNamed(cells, "parents", "parent")
		return term >= 0 && parents >= 0
	}, func(r table.Row) error {
		if r.Err != nil {
			return r.Err
		}
		p := record.TermParents{Term: r.Cells[term]}
		for id := range strings.SplitSeq(r.Cells[parents], "|") {
			if id := strings.TrimSpace(id); id != "" {
				p.Parents = append(p.Parents, id)
			}
		}
		if p.Term == "" || len(p.Parents) == 0 {
			return input.ProblemAt(r.Line, "a row needs a term and at least one parent")
		}
		placements = append(placements, p)
		return nil
	})
	if errors.Is(err, table.ErrNoHeader) || err == nil && len(placements) == 0 {
		return nil, errors.New("placements are a table whose header has term and parents, with at least one row")
	}
	return placements, err
}
