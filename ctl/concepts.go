package ctl

import (
	"github.com/urfave/cli/v2"

	"bilex/index/lexicon"
	"bilex/models/answer"
)

func conceptsCommand() *cli.Command {
	return &cli.Command{Name: "concepts", ArgsUsage: "TEXT...", Usage: "list the thesaurus concepts that queries or abstracts name",
		Description: "Quote each text. A concept is found by its own term in the text's language, or else\n" +
			"through an English translation that is likelier right than wrong.",
		Flags: []cli.Flag{langFlag(), formatFlag()}, Action: action(runConcepts)}
}

func runConcepts(c *call) error {
	q, err := c.question("a query or an abstract")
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
			remark("%s: read as %s, it names no concept: check the spelling and --lang", opening(a.Query), a.Lang)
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
	c.printf("%s (%s)\n", plain(opening(a.Text)), a.Lang)
	t := newTable()
	for _, m := range a.Mentions {
		note := confidenceNote(lexicon.Candidate{Confidence: m.Confidence, Basis: m.Basis})
		if m.Translation == "" { // the thesaurus has the words, but the text may mean something else by them
			note = " [listed]"
		}
		t.add("  "+m.Span, m.Thesaurus, m.Concept, m.Label+note)
	}
	c.columns(t)
}

// opening shortens an abstract to what names it on one line.
func opening(text string) string {
	const longest = 70
	if letters := []rune(text); len(letters) > longest {
		return string(letters[:longest]) + "…"
	}
	return text
}
