package ctl

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"bilex/models/answer"
)

func candidatesCommand() *cli.Command {
	return &cli.Command{
		Name:      "candidates",
		ArgsUsage: "TERM...",
		Usage:     "rank the translations of words or terms, in any inflection",
		Description: "Quote a term of several words. One without an answer gives no row, " +
			"and a hint on standard error.\n" +
			"The score is a weight among the candidates. The default model also says how sure it is, " +
			"and on what basis.\n" +
			"It marks as a GUESS what no resource and no abstract gives.",
		Flags: modelFlags(
			topFlag("10"),
			switchFlag("explain", "show the evidence, with example sentences"),
			formatFlag(),
		),
		Action: action(runCandidates),
	}
}

func runCandidates(c *call) error {
	q, err := c.question("a word or a term")
	if err != nil {
		return err
	}
	answers, err := c.client.Candidates(c.ctx, q)
	if err != nil {
		return err
	}
	t := newTable("query", "rank", "candidate", "score", "confidence", "basis")
	for _, a := range answers {
		if a.Hint != "" {
			remark("%s: %s", a.Query, a.Hint)
		}
		if c.String("format") == "tsv" { // text and JSON hold it themselves
			remarkOnReading(a.Query, a.Repaired, a.LongForm)
		}
		for i, candidate := range a.Candidates {
			t.add(a.Query, i+1, candidate.Text, candidate.Score, confidenceCell(candidate.Candidate), candidate.Basis)
		}
	}
	return c.print(answers, t, func() {
		for _, a := range answers {
			if len(a.Candidates) > 0 {
				c.printAnswer(a)
			}
		}
	})
}

func (c *call) printAnswer(a answer.Answer) {
	c.printf("%s (%s)", plain(a.Query), a.Pair)
	if a.Repaired != "" {
		c.printf(", read as %q", a.Repaired)
	}
	if a.LongForm != "" {
		c.printf(", short for %q", a.LongForm)
	}
	if a.Occurrences > 0 {
		c.printf(", %s in aligned sentences", counted(a.Occurrences, "time"))
	}
	c.printf("\n")
	if len(a.Classes) > 0 {
		c.printf("  classes: %s\n", plain(strings.Join(a.Classes, "; ")))
	}
	for i, candidate := range a.Candidates {
		c.printf("%3d  %.3f  %s%s", i+1, candidate.Score, plain(candidate.Text), confidenceNote(candidate.Candidate))
		if candidate.Count >= leastShownCount {
			c.printf("  (aligned %.1f times)", candidate.Count)
		}
		c.printf("\n")
		var shares []string
		for _, model := range slices.Sorted(maps.Keys(candidate.Shares)) {
			if share := candidate.Shares[model]; share >= leastShownShare {
				shares = append(shares, fmt.Sprintf("%s %.0f%%", model, 100*share))
			}
		}
		if len(shares) > 0 {
			c.printf("%smodels: %s\n", indent, strings.Join(shares, ", "))
		}
		c.printEvidence(candidate.Evidence)
		if len(candidate.Context) > 0 {
			c.printf("%sshared context: %s\n", indent, strings.Join(candidate.Context, ", "))
		}
		c.printExamples(candidate.Examples)
	}
}

const (
	indent = "            "
	// Smaller counts and shares would be printed as zero.
	leastShownCount = 0.05
	leastShownShare = 0.005
)

// printEvidence shows what each source adds to a score, and the factors of that.
func (c *call) printEvidence(evidence []answer.Evidence) {
	for _, e := range evidence {
		var factors []string
		for _, f := range e.Factors {
			factors = append(factors, fmt.Sprintf("%s %.2g", f.Name, f.Weight))
		}
		c.printf("%s%.3f from %s: %s\n", indent, e.Score, e.Source, strings.Join(factors, " × "))
	}
}

func (c *call) printExamples(examples []answer.Example) {
	for _, e := range examples {
		c.printf("%s%s\n%[1]s  %[3]s\n%[1]s  %[4]s\n",
			indent, e.Document, e.Source.Join("«", "»"), e.Target.Join("«", "»"))
	}
}
