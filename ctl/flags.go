package ctl

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"bilex/daemon/api"
	"bilex/models/answer"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

// choice takes one of the given values. The first is its default.
func choice(name, usage string, values ...string) cli.Flag {
	return &cli.StringFlag{
		Name:   name,
		Value:  values[0],
		Usage:  usage + ": " + strings.Join(values, ", "),
		Action: func(_ *cli.Context, value string) error { return refusal.OneOf(name, value, values...) },
	}
}

func formatFlag(more ...string) cli.Flag {
	return choice("format", "write as `FORMAT`", append([]string{"text", "json", "tsv"}, more...)...)
}

// textFlag takes any text. defaultText, if not empty, tells in the help what applies without the flag.
func textFlag(name, usage, defaultText string) cli.Flag {
	return &cli.StringFlag{Name: name, Usage: usage, DefaultText: defaultText}
}

func switchFlag(name, usage string) cli.Flag {
	return &cli.BoolFlag{Name: name, Usage: usage, DisableDefaultText: true}
}

func numberFlag(name, usage, defaultText string) cli.Flag {
	atLeastOne := func(_ *cli.Context, n int) error {
		if n < 1 {
			return refusal.Mistakef("--%s is %d, but must be at least 1", name, n)
		}
		return nil
	}
	return &cli.IntFlag{Name: name, Usage: usage, DefaultText: defaultText, Action: atLeastOne}
}

func topFlag(defaultText string) cli.Flag { return numberFlag("top", "keep the best `N`", defaultText) }

func langFlag() cli.Flag {
	return textFlag("lang", "the text is in `LANG`", "detected")
}

func pairFlags(more ...cli.Flag) []cli.Flag {
	return append([]cli.Flag{
		textFlag("from", "translate from `LANG`", "detected from the text and the store"),
		textFlag("to", "translate into `LANG`", "en, or the store's one other language"),
	}, more...)
}

func methodFlag() cli.Flag {
	return choice("method", "use our tuned `METHOD`, or the one that the paper describes", "tuned", "published")
}

// The choices of modelFlag are copied from models/generation/kinds.go by go generate.
func modelFlag() cli.Flag {
	return choice("model", "answer from `MODEL`",
		"combined", "parallel", "dictionary", "context", "thesaurus", "spelling", "subword")
}

func modelFlags(more ...cli.Flag) []cli.Flag {
	return slices.Concat(pairFlags(modelFlag()), more, []cli.Flag{
		methodFlag(),
		choice("search", "how the thesaurus model chooses classes, its `SEARCH`", "complete", "subtree", "viterbi"),
		numberFlag("classes", "start that search from the closest `N` classes", "100"),
		textFlag("weights", "mix the models by `WEIGHTS`: log-linear, em, closed",
			"log-linear; em if published"),
		switchFlag("by-features", "fit em or closed weights for each class of word"),
	})
}

// options reads whichever of the usual flags the command has.
func (c *call) options() answer.Options {
	return answer.Options{
		Pair: record.Pair{
			From: record.Lang(c.String("from") + c.String("lang")),
			To:   record.Lang(c.String("to")),
		},
		Model:      answer.Model(c.String("model")),
		Top:        c.Int("top"),
		Published:  c.String("method") == "published",
		Explain:    c.Bool("explain"),
		Search:     answer.Search(c.String("search")),
		Classes:    c.Int("classes"),
		Weights:    answer.Weights(c.String("weights")),
		ByFeatures: c.Bool("by-features"),
	}
}

// question makes a request from the flags, with the arguments as its queries.
// what names the arguments in the message if there are none.
func (c *call) question(what string) (api.Question, error) {
	queries, err := c.items(what)
	return api.Question{Options: c.options(), Queries: queries}, err
}

// items returns the arguments, with the lines of standard input in place of "-".
func (c *call) items(what string) (items []string, err error) {
	if c.NArg() == 0 {
		return nil, refusal.Mistakef("give %s: see `%s --help`", what, c.Command.HelpName)
	}
	for _, arg := range c.Args().Slice() {
		if arg != "-" {
			items = append(items, arg)
			continue
		}
		lines, err := readLines(os.Stdin)
		if err != nil {
			return nil, fmt.Errorf("standard input: %w", err)
		}
		items = append(items, lines...)
	}
	return items, nil
}

// exactly fails unless there are n arguments. what describes them in the message.
func (c *call) exactly(n int, what string) error {
	if c.NArg() != n {
		return refusal.Mistakef("%s takes %s: see `%s --help`", c.Command.Name, what, c.Command.HelpName)
	}
	return nil
}

func encodingFlag() cli.Flag {
	return textFlag("encoding", "read the file in the code page `NAME`, such as windows-1250", "detected")
}
