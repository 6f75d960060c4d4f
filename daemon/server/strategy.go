package server

import (
	"cmp"
	"context"
	"slices"
	"time"

	"bilex/daemon/api"
	"bilex/daemon/engine"
	"bilex/daemon/export"
	"bilex/models/answer"
	"bilex/models/strategy"
	"bilex/models/translate"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

func translateStrategy(ctx context.Context, e *engine.Engine, request api.TranslateStrategy) (strategy.Written, error) {
	if err := refusal.OneOf("engine", request.Engine, strategy.Syntaxes()...); err != nil {
		return strategy.Written{}, err
	}
	s, err := strategy.Read(request.Strategy)
	if err != nil {
		return strategy.Written{}, unreadable(err)
	}
	targets, err := targetsOf(request.To, request.AlsoTo, request.Engine)
	if err != nil {
		return strategy.Written{}, err
	}
	if err := e.Translator.AddTranslations(ctx, request.Options, s, targets); err != nil {
		return strategy.Written{}, err
	}
	return writeStrategy(ctx, e, s, cmp.Or(request.Engine, s.Syntax))
}

// targetsOf returns the languages that were asked for, or else for BVS the three of LILACS.
func targetsOf(to record.Lang, alsoTo []record.Lang, syntax strategy.Syntax) (targets translate.Targets, err error) {
	for _, lang := range append([]record.Lang{to}, alsoTo...) {
		if lang == "" {
			continue
		} else if lang, err = record.ParseLang(string(lang)); err != nil {
			return targets, refusal.Mistake(err.Error())
		} else if !slices.Contains(targets.Langs, lang) {
			targets.Langs = append(targets.Langs, lang)
		}
	}
	if targets.Langs == nil && syntax == strategy.BVS {
		return translate.Targets{Langs: []record.Lang{record.English, "es", "pt"}, Optional: true}, nil
	}
	return targets, nil
}

func writeStrategy(
	ctx context.Context, e *engine.Engine, s *strategy.Strategy, syntax strategy.Syntax,
) (strategy.Written, error) {
	if syntax == strategy.BVS {
		e.Translator.AddNarrower(ctx, s)
	}
	return export.WriteStrategy(s, syntax)
}

// translateForDatabase writes a query in a bibliographic database's syntax. With several target languages, it is
// translated into English, which has the headings, and the other languages are added to the English words.
func translateForDatabase(
	ctx context.Context, e *engine.Engine, request api.Translate,
) (reply api.Translated, _ error) {
	syntax := strategy.Syntax(request.Engine)
	targets, err := targetsOf(request.To, request.AlsoTo, syntax)
	if err != nil {
		return reply, err
	}
	if len(targets.Langs) > 1 || request.To == "" && (request.From != record.English || request.IsDefault()) {
		request.To = record.English
	}
	if reply.Translation, err = translateTopic(ctx, e, request); err != nil || len(reply.Groups) == 0 {
		return reply, err
	}
	blocks := export.Blocks(reply.Translation, slices.Contains(targets.Langs, reply.From))
	if len(targets.Langs) > 1 {
		targets.Langs = slices.DeleteFunc(targets.Langs, func(l record.Lang) bool { return l == reply.To })
		fromEnglish := request.Options
		fromEnglish.From = record.English
		if err := e.Translator.AddTranslations(ctx, fromEnglish, blocks, targets); err != nil {
			return reply, err
		}
	}
	export.ListTerms(reply.Translation, blocks)
	s, err := export.JoinBlocks(reply.Translation, blocks, request.Blocks)
	if err != nil {
		return reply, err
	}
	written, err := writeStrategy(ctx, e, s, syntax)
	if err != nil {
		return reply, err
	}
	reply.Written, reply.Warnings, reply.Added = written.Lines[0].Query+"\n", written.Warnings, written.Added
	if request.Blocks {
		reply.Written, reply.Lines = written.Text, written.Lines
	}
	return reply, nil
}

func translateTopic(ctx context.Context, e *engine.Engine, request api.Translate) (answer.Translation, error) {
	topic := answer.Topic{Query: request.Query, Edits: request.Edits, Choice: request.Choice, Changes: request.Changes}
	return e.Translator.Translate(ctx, request.Options, topic)
}

// recordOf writes the record of a search that has been written for a database or an engine.
func recordOf(e *engine.Engine, database string, search api.Translated) (string, error) {
	resources, err := e.Sources.Store.View.Resources()
	return export.SearchRecord{
		Translation: search.Translation,
		Date:        time.Now(),
		Version:     api.Version,
		Thesauri: slices.DeleteFunc(resources, func(r record.ResourceInfo) bool {
			return !slices.Contains(e.Sources.Thesauri.Names, r.Name)
		}),
		Engine: database,
		Search: search.Written,
	}.String(), err
}
