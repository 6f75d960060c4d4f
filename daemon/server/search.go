package server

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"strings"

	"bilex/daemon/api"
	"bilex/daemon/export"
	"bilex/models/answer"
	"bilex/storage/record"
	"bilex/storage/refusal"
	"bilex/watch/resources"
)

func (s *Server) translate(ctx context.Context, request api.Translate) (reply api.Translated, err error) {
	if err := refusal.OneOf("engine", request.Engine, answer.Engines()...); err != nil {
		return reply, err
	}
	if request.Engine == "pubmed" && request.From != record.English {
		request.To = cmp.Or(request.To, record.English)
	}
	topic := answer.Topic{Query: request.Query, Edits: request.Edits}
	reply.Translation, err = s.index.TranslateTopic(ctx, request.Options, topic)
	if err != nil || request.Engine == "" || len(reply.Groups) == 0 {
		return reply, err
	}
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

func (s *Server) search(ctx context.Context, request api.Search) (_ []answer.Results, err error) {
	topics := []answer.Topic{{Query: request.Query, Edits: request.Edits}}
	if request.Topics.Name != "" {
		if len(request.Edits) > 0 {
			return nil, refusal.Mistake("edits go with one query, not with topics")
		}
		if topics, _, err = readJudged(request.Judged); err != nil {
			return nil, err
		}
	}
	if len(topics) > 1 && request.Top > maxHits/len(topics) {
		return nil, refusal.Mistakef("%d results for each of %d topics are more than the limit of %d: lower --top",
			request.Top, len(topics), maxHits)
	}
	return s.index.Search(ctx, request.SearchOptions, topics)
}

func (s *Server) evalSearch(ctx context.Context, request api.Search) (answer.SearchScore, error) {
	topics, judged, err := readJudged(request.Judged)
	if err != nil {
		return answer.SearchScore{}, err
	}
	return s.index.EvalSearch(ctx, request.SearchOptions, topics, judged)
}

func (s *Server) importJudged(ctx context.Context, request api.ImportJudged) (info record.ResourceInfo, err error) {
	if err := checkName("resource", request.Name); err != nil {
		return info, err
	}
	topics, judged, err := readJudged(request.Judged)
	if err != nil {
		return info, err
	}
	reference, err := s.index.PseudoPairs(ctx, request.Pair, topics, judged)
	if err != nil {
		return info, err
	}
	return s.index.Import(request.Name, record.Reference, reference)
}
