package server

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"net/http"

	"bilex/daemon/api"
	"bilex/daemon/engine"
	"bilex/models/answer"
	"bilex/models/evaluate"
	"bilex/storage/record"
	"bilex/storage/refusal"
	"bilex/watch/input"
	"bilex/watch/resources"
)

// unreadable gives status 422 to the error of a file that cannot be used.
func unreadable(err error) error {
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return err
	}
	return &api.Error{Message: err.Error(), Status: http.StatusUnprocessableEntity}
}

func (s *Server) importResource(w *response, r *http.Request) error {
	query := r.URL.Query()
	name, kind := query.Get("name"), record.ResourceKind(query.Get("kind"))
	kindErr := refusal.OneOf("kind of resource", cmp.Or(kind, "none"), record.ResourceKinds()...)
	if err := cmp.Or(checkName("resource", name), kindErr); err != nil {
		return err
	}
	u, err := newUpload(w, r)
	if err != nil {
		return err
	}
	separate, err := switchParameter(query, "separate")
	if err != nil {
		return err
	}
	u.Name, u.Sources = cmp.Or(query.Get("file"), name), listParameter(query, "source")
	for _, named := range listParameter(query, "languages") {
		lang, err := record.ParseLang(named)
		if err != nil {
			return refusal.Mistakef("%v", err)
		}
		u.Languages = append(u.Languages, lang)
	}
	content, err := resources.Read(u.body, u.Options, kind)
	if err != nil {
		return unreadable(cmp.Or(u.tooLarge(), err))
	}
	store := s.index.Resources.Import
	content.Separate = separate
	if u.dryRun {
		store = s.index.Resources.TryImport
	}
	info, err := store(name, kind, content)
	if problem, ok := errors.AsType[record.Problem](err); ok {
		return unreadable(problem)
	} else if err != nil {
		return err
	} else if !u.dryRun {
		s.log.Info("imported", "kind", kind, "name", name, "entries", info.Entries)
	}
	return w.json(info)
}

func (s *Server) resources(context.Context, struct{}) ([]record.ResourceInfo, error) {
	return s.index.Resources.List()
}

func (s *Server) removeResource(w *response, r *http.Request) error {
	if err := s.index.Resources.Remove(r.URL.Query().Get("name")); err != nil {
		return err
	}
	return w.json(struct{}{})
}

func evalPlacement(ctx context.Context, e *engine.Engine, q api.Evaluation) (answer.PlacementEvaluation, error) {
	reference, err := resources.ReadPlacements(bytes.NewReader(q.Reference))
	if err != nil {
		return answer.PlacementEvaluation{}, unreadable(err)
	}
	return evaluate.Placement(ctx, e.Enricher, e.Sources.Thesauri, q.Options, reference)
}

func evalLexicon(ctx context.Context, e *engine.Engine, q api.Evaluation) (answer.LexiconEvaluation, error) {
	reference, err := resources.Read(bytes.NewReader(q.Reference), input.Options{}, record.Reference)
	if err != nil {
		return answer.LexiconEvaluation{}, unreadable(err)
	}
	return evaluate.Lexicon(ctx, e.Translator, q.Options, reference)
}
