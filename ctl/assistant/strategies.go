package assistant

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/modelcontextprotocol/go-sdk/mcp"

	"bilex/daemon/api"
	"bilex/models/answer"
	"bilex/models/strategy"
	"bilex/storage/record"
)

var buildStrategyTool = mcp.Tool{
	Name:  "build_strategy",
	Title: "Build a search strategy from a question",
	Description: `Turns a clinical question, keywords or a query with AND, OR and NOT into a search for PubMed, Ovid ` +
		`MEDLINE or BVS (LILACS), with MeSH headings and text words for each concept. Use it in place of writing a ` +
		`search from memory. Give the question in the user's own language, and check from and to in the answer. A ` +
		`search that is not in English gets no headings: find_concepts has them. It does not run the search. Copy ` +
		`strategy exactly, and pass on the warnings. It is a draft for the user to read: each term's role is guessed ` +
		`from a few rules, and a long question requires only its condition and intervention. A term with left_out is ` +
		`not required: it is minor, or the question has negated it. To change that, call again with require or ` +
		`optional, which take terms as the answer spells them, or roles: condition, intervention, comparator, ` +
		`outcome, population, setting, design. added lists the words in further languages.` + certaintyGuide,
}

type questionArguments struct {
	Question string          `json:"question" jsonschema:"a question, keywords or a Boolean query, without field tags"`
	Database strategy.Syntax `json:"database,omitempty" jsonschema:"by default pubmed"`
	databaseDirection
	Blocks   bool     `json:"blocks,omitempty" jsonschema:"write a numbered line for each concept, not one line"`
	Require  []string `json:"require,omitempty" jsonschema:"the terms or roles that a paper must have"`
	Optional []string `json:"optional,omitempty" jsonschema:"the terms or roles that a paper need not have"`
}

// writtenStrategy is a search in a database's syntax.
type writtenStrategy struct {
	Database strategy.Syntax    `json:"database"`
	Strategy string             `json:"strategy"`
	Warnings []strategy.Warning `json:"warnings,omitempty"`
	Added    []addition         `json:"added,omitempty"`
}

// addition is a translation that was added to a strategy.
type addition struct {
	Term string      `json:"term"`
	Lang record.Lang `json:"lang"`
	translation
}

func strategyOf(written strategy.Written) writtenStrategy {
	out := writtenStrategy{
		Database: written.Syntax,
		Strategy: strings.TrimSpace(written.Text),
		Warnings: written.Warnings,
	}
	for _, a := range written.Added {
		sure := certaintyOf(a.Confidence, a.Basis)
		out.Added = append(out.Added, addition{a.Source, a.Lang, translation{a.Text, sure}})
	}
	return out
}

type questionAnswer struct {
	writtenStrategy
	record.Pair
	Lines []string       `json:"lines,omitempty"` // with Blocks, what each numbered line is about
	Terms []questionTerm `json:"terms"`
}

type questionTerm struct {
	term
	Role    answer.Role     `json:"role,omitempty"`
	LeftOut answer.Omission `json:"left_out,omitempty"`
}

func buildStrategy(ctx context.Context, client *api.Client, in questionArguments) (out questionAnswer, err error) {
	database := cmp.Or(in.Database, strategy.PubMed)
	request := api.Translate{
		Query:  in.Question,
		Engine: string(database),
		Blocks: in.Blocks,
		Choice: answer.Choice{Require: in.Require, Optional: in.Optional},
	}
	request.Pair, request.AlsoTo = in.split()
	reply, err := client.Translate(ctx, request)
	if err != nil {
		return out, err
	} else if len(reply.Groups) == 0 {
		return out, errors.New("the question gives nothing to search for: " + reply.Hint)
	}
	out.writtenStrategy = strategyOf(strategy.Written{
		Syntax:   database,
		Text:     reply.Written,
		Warnings: reply.Warnings,
		Added:    reply.Added,
	})
	out.Pair = reply.Pair
	for _, line := range reply.Lines {
		out.Lines = append(out.Lines, fmt.Sprintf("%d: %s", line.Number, line.Source))
	}
	for _, g := range reply.Groups {
		out.Terms = append(out.Terms, questionTerm{termOf(g), g.Role, g.LeftOut})
	}
	return out, nil
}

var translateStrategyTool = mcp.Tool{
	Name:  "translate_strategy",
	Title: "Translate an existing search strategy",
	Description: `Adds translations to a search in PubMed's or Ovid MEDLINE's syntax, and writes it for PubMed, Ovid ` +
		`or BVS (LILACS). Use it when the user has a strategy and wants it in more languages or for another ` +
		`database. With from and to both en, it changes only the syntax. It keeps the lines and the original words, ` +
		`and neither runs the search nor checks its headings against MeSH. Only confident translations are added, ` +
		`but they may be guesses from spelling, and their senses are chosen without context. added lists them, ` +
		`each with the term that it translates. A line that begins with ! is no part of the search, but says how ` +
		`the line above differs from the original. Copy strategy exactly, and pass on the warnings.` + certaintyGuide,
}

type strategyArguments struct {
	Strategy string          `json:"strategy" jsonschema:"one search on each line; number all lines or none"`
	Database strategy.Syntax `json:"database,omitempty" jsonschema:"the one to write for; by default its own"`
	databaseDirection
}

func translateStrategy(ctx context.Context, client *api.Client, in strategyArguments) (writtenStrategy, error) {
	request := api.TranslateStrategy{Strategy: in.Strategy, Engine: in.Database}
	request.Pair, request.AlsoTo = in.split()
	written, err := client.TranslateStrategy(ctx, request)
	return strategyOf(written), err
}
