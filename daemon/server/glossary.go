package server

import (
	"cmp"
	"context"
	"errors"
	"net/http"

	"bilex/models/answer"
	"bilex/storage/record"
	"bilex/watch/input"
	"bilex/watch/resources"
)

// pairParameters reads the parameters from and to, either of which may be left out.
func pairParameters(r *http.Request) (record.Pair, error) {
	query := r.URL.Query()
	o := answer.Options{Pair: record.Pair{From: record.Lang(query.Get("from")), To: record.Lang(query.Get("to"))}}
	err := o.Check()
	return o.Pair, err
}

func (s *Server) glossary(w *response, r *http.Request) error {
	pair, err := pairParameters(r)
	if err != nil {
		return err
	}
	entries, err := s.index.Glossary.List(pair, r.URL.Query().Get("term"))
	if err != nil {
		return err
	}
	return w.json(entries)
}

func (s *Server) changeGlossary(_ context.Context, changes []record.GlossaryEntry) ([]record.GlossaryEntry, error) {
	return s.index.Glossary.Change(changes)
}

func (s *Server) importGlossary(w *response, r *http.Request) error {
	pair, pairErr := pairParameters(r)
	dryRun, err := switchParameter(r.URL.Query(), "dry_run")
	encoding := r.URL.Query().Get("encoding")
	if err := cmp.Or(pairErr, err, input.CheckEncoding(encoding)); err != nil {
		return err
	}
	rows, err := resources.ReadGlossary(http.MaxBytesReader(w.http, r.Body, maxGlossaryFile), encoding, pair)
	if err != nil {
		return unreadable(err)
	}
	entries, err := s.index.Glossary.Import(rows, pair, dryRun)
	if problem, ok := errors.AsType[record.Problem](err); ok {
		return unreadable(problem)
	} else if err != nil {
		return err
	} else if !dryRun {
		s.log.Info("imported", "kind", "glossary", "entries", len(entries))
		if err := s.index.NoteGlossaryFile(cmp.Or(r.URL.Query().Get("name"), "-"), len(entries)); err != nil {
			return err
		}
	}
	return w.json(entries)
}
