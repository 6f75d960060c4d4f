package server

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"bilex/daemon/api"
	"bilex/daemon/engine"
	"bilex/daemon/export"
	"bilex/index/search"
	"bilex/models/answer"
	"bilex/models/evaluate"
	"bilex/models/retrieval"
	"bilex/models/strategy"
	"bilex/storage/record"
	"bilex/storage/refusal"
	"bilex/watch/resources"
)

func translateQuery(ctx context.Context, e *engine.Engine, request api.Translate) (reply api.Translated, err error) {
	if err := refusal.OneOf("engine", request.Engine, append(answer.Engines(), api.SearchRecord)...); err != nil {
		return reply, err
	}
	onlyRecord := request.Engine == api.SearchRecord
	if onlyRecord {
		request.Engine, request.Blocks, request.WithRecord = string(strategy.PubMed), true, true
	}
	switch {
	case strategy.IsSyntax(request.Engine):
		reply, err = translateForDatabase(ctx, e, request)
	case request.Blocks || len(request.AlsoTo) > 0:
		err = refusal.Mistake("blocks and several target languages go only with pubmed, ovid and bvs")
	case request.Engine == "" && (request.WithRecord || len(request.Changes) > 0):
		err = refusal.Mistake("changes and a record need an engine, such as pubmed")
	default:
		reply, err = translateForEngine(ctx, e, request)
	}
	reply.UnusedChanges = answer.Unused(request.Changes, reply.Groups)
	if errors.Is(err, export.ErrNothingLeft) && len(request.Changes) > 0 { // she needs the blocks to undo that
		reply.Hint = err.Error()
		return reply, nil
	} else if err != nil || !request.WithRecord || len(reply.Groups) == 0 {
		return reply, err
	}
	if reply.Record, err = recordOf(e, request.Engine, reply); onlyRecord {
		reply.Written, reply.Record, reply.Lines = reply.Record, "", nil
	}
	return reply, err
}

// translateForEngine translates a query and, if an engine that is built on Lucene is named, writes it for that.
func translateForEngine(
	ctx context.Context, e *engine.Engine, request api.Translate,
) (reply api.Translated, err error) {
	reply.Translation, err = translateTopic(ctx, e, request)
	if err != nil || request.Engine == "" || len(reply.Groups) == 0 {
		return reply, err
	}
	reply.Translation = e.Searcher.WithIrregularForms(reply.Translation)
	export.ListEngineTerms(reply.Translation)
	var written strings.Builder
	err = export.WriteQuery(&written, request.Engine, request.Field, reply.Translation)
	reply.Written = written.String()
	return reply, err
}

// readJudged reads the content of a file of topics and, if there is one, of judgements.
func readJudged(files api.Judged) (topics []answer.Topic, judged record.Judgements, err error) {
	read, err := resources.ReadTopics(bytes.NewReader(files.Topics.Content))
	if topics = answer.TopicsOf(read); err != nil {
		return nil, nil, unreadable(fmt.Errorf("%s: %w", files.Topics.Name, err))
	}
	if err := checkTopics(topics); err != nil {
		return nil, nil, err
	}
	if files.Judgements.Name != "" {
		if judged, err = resources.ReadJudgements(bytes.NewReader(files.Judgements.Content)); err != nil {
			return nil, nil, unreadable(fmt.Errorf("%s: %w", files.Judgements.Name, err))
		}
	}
	return topics, judged, nil
}

// topicsOf returns a search's query, or the topics of its file.
func topicsOf(request api.Search) (topics []answer.Topic, err error) {
	if request.Topics.Name == "" {
		return []answer.Topic{{Query: request.Query, Edits: request.Edits, Changes: request.Changes}}, nil
	} else if len(request.Edits)+len(request.Changes) > 0 {
		return nil, refusal.Mistake("edits go with one query, not with topics")
	}
	if topics, _, err = readJudged(request.Judged); err != nil {
		return nil, err
	}
	if len(topics) > 1 && request.Top > maxHits/len(topics) {
		return nil, refusal.Mistakef("%d results for each of %d topics are more than the limit of %d: lower --top",
			request.Top, len(topics), maxHits)
	}
	return topics, nil
}

func (s *Server) search(ctx context.Context, request api.Search) ([]answer.Results, error) {
	topics, topicsErr := topicsOf(request)
	since, err := s.parseSince(request.Since, record.Pair{})
	if err := cmp.Or(topicsErr, err); err != nil {
		return nil, err
	}
	var among *search.Range
	if request.Since != "" {
		if among, err = s.index.ArrivedSince(since); err != nil {
			return nil, err
		}
	}
	return engine.Ask(s.index, func(e *engine.Engine) ([]answer.Results, error) {
		return e.Searcher.SearchAmong(ctx, request.SearchOptions, topics, among)
	})
}

// engineQueries writes a search for another engine. The client sends it there, since the daemon opens no connection.
func engineQueries(ctx context.Context, e *engine.Engine, request api.EngineSearch) ([]api.EngineQuery, error) {
	request.Engine = cmp.Or(request.Engine, "opensearch")
	if err := refusal.OneOf("engine", request.Engine, "lucene", "solr", "elasticsearch", "opensearch"); err != nil {
		return nil, err
	} else if request.Since+request.Collection+request.Scheme != "" {
		return nil, refusal.Mistake("--since, --collection and --scheme are for the abstracts in bilex's own store, " +
			"and do not go with --engine")
	}
	topics, err := topicsOf(request.Search)
	if err != nil {
		return nil, err
	}
	translations, err := e.Searcher.Translate(ctx, request.SearchOptions, topics)
	if err != nil {
		return nil, err
	}
	queries := make([]api.EngineQuery, len(topics))
	for i, t := range translations {
		fields := export.SplitFields(request.Field)
		if len(fields) == 0 {
			fields = export.TextFields(t.To)
		}
		var written strings.Builder
		if len(t.Groups) > 0 {
			if err := export.WriteQuery(&written, request.Engine, strings.Join(fields, ","), t); err != nil {
				return nil, retrieval.InTopic(topics[i], err)
			}
		}
		queries[i] = api.EngineQuery{
			Translated: api.Translated{Translation: t, Written: written.String()},
			Topic:      topics[i].ID,
			Fields:     fields,
		}
	}
	return queries, nil
}

func evalSearch(ctx context.Context, e *engine.Engine, request api.Search) (answer.SearchScore, error) {
	if request.Since != "" {
		return answer.SearchScore{}, refusal.Mistake("an evaluation ranks all abstracts: leave out since")
	}
	topics, judged, err := readJudged(request.Judged)
	if err != nil {
		return answer.SearchScore{}, err
	}
	return evaluate.Search(ctx, e.Searcher, e.Sources.Store, request.SearchOptions, topics, judged)
}

func (s *Server) importJudged(_ context.Context, request api.ImportJudged) (info record.ResourceInfo, err error) {
	if err := checkName("resource", request.Name); err != nil {
		return info, err
	}
	topics, judged, err := readJudged(request.Judged)
	if err != nil {
		return info, err
	}
	reference, err := engine.Ask(s.index, func(e *engine.Engine) (*record.Resource, error) {
		return evaluate.PseudoPairs(e.Translator, request.Pair, topics, judged)
	})
	if err != nil {
		return info, err
	}
	return s.index.Resources.Import(request.Name, record.Reference, reference)
}
