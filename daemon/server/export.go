package server

import (
	"cmp"
	"context"
	"slices"

	"bilex/daemon/api"
	"bilex/daemon/engine"
	"bilex/daemon/export"
	"bilex/models/answer"
	"bilex/models/subword"
	"bilex/models/translate"
	"bilex/storage/record"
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
	if e.What == "abstracts" {
		return s.exportAbstracts(ctx, w, e)
	}
	if e.What == "mapping" {
		return export.WriteMapping(w, e.Format)
	}
	if e.What == "subwords" {
		return s.exportSubwords(w, e)
	}
	if e.What == "glossary" {
		entries, err := s.index.Glossary.List(e.Pair, "")
		if err != nil {
			return err
		}
		return export.WriteGlossary(w, e.Format, entries)
	}
	kinds := []string{
		"lexicon", "terms", "sentences", "thesaurus", "changes", "subwords", "glossary", "abstracts", "mapping", "all",
	}
	if err := refusal.OneOf("export", e.What, kinds...); err != nil {
		return err
	}
	if e.Pair, err = s.completePair(e.Pair); err != nil {
		return err
	}
	if e.What == "sentences" {
		return export.WriteSentences(w, e.Format, e.Pair, func(visit func(answer.Example) error) error {
			return s.index.Export(func(t *translate.Translator) error { return t.Sentences(ctx, e.Pair, visit) })
		})
	}
	each := (*translate.Translator).Lexicon
	if e.What == "terms" {
		each = (*translate.Translator).Terms
	}
	keep, err := filterFor(e)
	if err != nil {
		return err
	}
	answers := func(visit func(answer.Answer) error) error {
		return s.index.Export(func(t *translate.Translator) error {
			if e.StopWords != nil || slices.Contains(answer.SynonymFormats(), e.Format) {
				t = t.WithForms()
			}
			return each(t, ctx, e.Options, keep.wrap(visit))
		})
	}
	if e.StopWords == nil {
		return export.WriteLexicon(w, e.Format, e.Pair, answers)
	}
	return export.WriteSynonyms(w, e.Pair, *e.StopWords, answers)
}

func (s *Server) exportAbstracts(ctx context.Context, w *response, e api.Export) error {
	selection, err := selectionOf(e.Selection)
	if err != nil {
		return err
	}
	return export.WriteAbstracts(w, e.Format, func(visit func(*record.Abstract) error) error {
		return s.index.EachAbstract(ctx, selection, visit)
	})
}

func (s *Server) exportThesaurus(w *response, e api.Export) error {
	t, err := s.index.Resources.Thesaurus(e.Name)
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

func (s *Server) exportSubwords(w *response, e api.Export) error {
	subwords, err := engine.Ask(s.index, func(current *engine.Engine) ([]record.Subword, error) {
		return subword.In(current.Sources.Models).List(current.Sources.Store), nil
	})
	if err != nil {
		return err
	}
	return export.WriteSubwords(w, e.Format, subwords)
}
