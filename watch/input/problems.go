package input

import (
	"errors"
	"fmt"

	"bilex/storage/record"
)

// ProblemAt returns a problem on a line.
func ProblemAt(line int, cause string, args ...any) record.Problem {
	return record.Problem{Place: fmt.Sprintf("line %d", line), Cause: fmt.Sprintf(cause, args...)}
}

// AtLine gives an error a line, unless it has a place or concerns the whole file.
func AtLine(line int, err error) error {
	_, hasPlace := errors.AsType[record.Problem](err)
	if hasPlace || err == nil || errors.Is(err, ErrUnknownFormat) || errors.Is(err, ErrTruncated) {
		return err
	}
	return ProblemAt(line, "%v", err)
}

// JoinPlaces joins places such as "a.zip" and "line 3", either of which may be empty.
func JoinPlaces(outer, inner string) string {
	if outer == "" || inner == "" {
		return outer + inner
	}
	return outer + ", " + inner
}

// ProblemIn returns an error as a problem in a member or a sheet.
func ProblemIn(place string, err error) record.Problem {
	problem, ok := errors.AsType[record.Problem](err)
	if !ok {
		problem.Cause = err.Error()
	}
	problem.Place = JoinPlaces(place, problem.Place)
	return problem
}
