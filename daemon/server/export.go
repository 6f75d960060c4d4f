package server

import (
	"cmp"
	"context"

	"bilex/daemon/api"
	"bilex/daemon/engine"
	"bilex/daemon/export"
	"bilex/models/answer"
	"bilex/storage/refusal"
)

func (s *Server) export(ctx context.Context, w *response, e api.Export) (err error) {
	e.Format = cmp.Or(e.Format, "text")
	w.contentType("application/octet-stream")
	if e.What == "all" {
		return s.index.WriteArchive(ctx, w)
	}
	if e.What == "thesaurus" || e.What == "changes" {
		return s.exportThesaurus(w, e)
	}
	if e.What == "subwords" {
		if s.index.Rebuilding() {
			return engine.ErrRebuilding
		}
		return export.WriteSubwords(w, e.Format, s.index.Subwords())
	}
	if e.What == "glossary" {
		entries, err := s.index.Glossary(e.Pair, "")
		if err != nil {
			return err
		}
		return export.WriteGlossary(w, e.Format, entries)
	}
	kinds := []string{"lexicon", "terms", "sentences", "thesaurus", "changes", "subwords", "glossary", "all"}
	if err := refusal.OneOf("export", e.What, kinds...); err != nil {
		return err
	}
	if e.Pair, err = s.index.Direction(e.Pair); err != nil {
		return err
	}
	if e.What == "sentences" {
		return export.WriteSentences(w, e.Format, e.Pair, func(visit func(answer.Example) error) error {
			return s.index.Sentences(ctx, e.Pair, visit)
		})
	}
	each := s.index.Lexicon
	if e.What == "terms" {
		each = s.index.Terms
	}
	keep, err := filterFor(e)
	if err != nil {
		return err
	}
	answers := func(visit func(answer.Answer) error) error { return each(ctx, e.Options, keep.wrap(visit)) }
	if e.StopWords == nil {
		return export.WriteLexicon(w, e.Format, e.Pair, answers)
	}
	return export.WriteSynonyms(w, e.Pair, *e.StopWords, answers)
}

func (s *Server) exportThesaurus(w *response, e api.Export) error {
	t, err := s.index.Enriched(e.Name)
	if err != nil {
		return err
	}
	for _, warning := range t.Warnings {
		w.http.Header().Add(api.WarningHeader, warning)
	}
	if e.What == "changes" {
		return export.WriteChanges(w, e.Format, t.Name, t.Content, t.Changes)
	}
	return export.WriteThesaurus(w, e.Format, t.Name, t.Content)
}
