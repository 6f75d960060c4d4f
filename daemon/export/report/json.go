package report

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"

	"bilex/models/answer"
)

// writeJSON writes an answer.Report, whose last field is the list of proposals.
func (r *Report) writeJSON(w io.Writer) error {
	const end = "]}"
	head, err := json.Marshal(answer.Report{
		Pair:      r.Head.Pair,
		Made:      r.Head.Made,
		Since:     r.Head.Since,
		Brief:     r.Head.Brief,
		Proposals: []answer.Proposal{},
	})
	if err != nil {
		return err
	}
	if _, err := w.Write(bytes.TrimSuffix(head, []byte(end))); err != nil {
		return err
	}
	separator := ""
	err = r.each(r.filter, all, func(p answer.Proposal) error {
		encoded, err := json.Marshal(p)
		if err != nil {
			return err
		}
		_, err = fmt.Fprintf(w, "%s%s", separator, encoded)
		separator = ","
		return err
	})
	if err != nil {
		return err
	}
	_, err = fmt.Fprintln(w, end)
	return err
}
