package ctl

import (
	"github.com/urfave/cli/v2"

	"bilex/index/lexicon"
	"bilex/models/answer"
)

// headlineLetters is how much of a text is printed above its concepts.
const headlineLetters = 70

func conceptsCommand() *cli.Command {
	return &cli.Command{
		Name:      "concepts",
		ArgsUsage: "TEXT|FILE...",
		Usage:     "list the thesaurus concepts that queries or abstracts name",
		Description: "Put each text in quotes. A concept is found by its own term in the text's language,\n" +
			"or else through an English translation with a confidence of at least 30%.",
		Flags:  []cli.Flag{langFlag(), formatFlag()},
		Action: action(runConcepts),
	}
}

func runConcepts(c *call) error {
	q, err := c.texts("a query, an abstract or a file")
	if err != nil {
		return err
	}
	texts, err := c.client.Concepts(c.ctx, q)
	if err != nil {
		return err
	}
	t := newTable("query", "span", "concept", "label", "confidence", "thesaurus")
	for _, a := range texts {
		if len(a.Mentions) == 0 {
			remark("%s: read as %s, it names no concept: check the spelling and --lang",
				shortened(a.Query, headlineLetters), a.Lang)
		}
		for _, m := range a.Mentions {
			t.add(a.Query, m.Span, m.Concept, m.Label, m.Confidence, m.Thesaurus)
		}
	}
	return c.print(texts, t, func() {
		for _, a := range texts {
			c.printMentions(a)
		}
	})
}

func (c *call) printMentions(a answer.Annotated) {
	if len(a.Mentions) == 0 {
		return
	}
	c.printf("%s (%s)\n", plain(shortened(a.Text, headlineLetters)), a.Lang)
	t := newTable()
	for _, m := range a.Mentions {
		note := confidenceNote(lexicon.Candidate{Confidence: m.Confidence, Basis: m.Basis})
		// A confidence of 1 means that the thesaurus has the words, and nothing speaks against that sense.
		if m.Translation == "" && m.Confidence == 1 {
			note = " [listed]"
		}
		t.add("  "+m.Span, m.Thesaurus, m.Concept, m.Label+note)
	}
	c.columns(t)
}
