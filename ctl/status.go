package ctl

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"bilex/daemon/api"
	"bilex/storage/record"
)

func statusCommand() *cli.Command {
	return &cli.Command{
		Name:  "status",
		Usage: "show whether all is well, what came in and was refused, and what the store holds",
		Flags: []cli.Flag{
			switchFlag("models", "also show the models' weights and subwords; JSON and TSV always have them"),
			formatFlag(),
		},
		Action: action(runStatus),
	}
}

// How many items of each list are shown. JSON has them all.
const (
	shownProblems   = 5 // of one file
	shownFiles      = 20
	shownDeliveries = 5
	shownWarnings   = 5
)

func runStatus(c *call) error {
	s, err := c.client.Status(c.ctx)
	if err != nil {
		return err
	}
	t := newTable("item", "value")
	addHealth(t, s)
	addArrivals(t, s)
	addContents(t, s)
	if c.Bool("models") || c.String("format") != "text" {
		addModels(t, s)
	}
	return c.print(s, t, func() { c.columns(&table{rows: t.rows}) })
}

func addHealth(t *table, s api.Status) {
	switch {
	case s.Paused != "" || len(s.Faults) > 0:
		t.add("health", "needs attention")
	case len(s.Rejected) > 0:
		t.add("health", "good, but "+counted(len(s.Rejected), "file")+" could not be read whole")
	default:
		t.add("health", "good")
	}
	if s.Paused != "" {
		t.add("paused", s.Paused)
	}
	for _, fault := range s.Faults {
		t.add("fault", fault)
	}
	if s.Temporary {
		t.add("temporary", "this is the sample's store, which is deleted when bilexd stops")
	}
}

func addArrivals(t *table, s api.Status) {
	t.add("abstracts", fmt.Sprintf("%d, in %.1f MB", s.Documents, float64(s.Bytes)/(1<<20)))
	t.add("last 7 days", counted(s.LastWeek, "abstract")+" added or revised")
	for _, d := range s.Lately[:min(len(s.Lately), shownDeliveries)] {
		t.add("came in", fmt.Sprintf("%s  %s: %s", formatTime(d.Time, time.DateTime), d.File, describeDelivery(d)))
	}
	t.add("queue", counted(s.Queue, "file"))
	for _, r := range s.Rejected[:min(len(s.Rejected), shownFiles)] {
		for _, p := range r.Problems[:min(len(r.Problems), shownProblems)] {
			t.add("rejected", r.File+": "+p.Error())
		}
		if r.Count > shownProblems {
			t.add("rejected", fmt.Sprintf("%s: and %d more", r.File, r.Count-shownProblems))
		}
	}
	if len(s.Rejected) > shownFiles {
		t.add("rejected", fmt.Sprintf("and %d more files: see --format json", len(s.Rejected)-shownFiles))
	}
	warned := slices.DeleteFunc(slices.Concat(s.Rejected, s.Warned), func(r record.Rejection) bool {
		return r.Warned == 0
	})
	for _, r := range warned[:min(len(warned), shownWarnings)] {
		t.add("warning", fmt.Sprintf("%s: %v (%s in all)", r.File, r.Warnings[0], counted(r.Warned, "warning")))
	}
	if len(warned) > shownWarnings {
		t.add("warning", fmt.Sprintf("and %d more files: see --format json", len(warned)-shownWarnings))
	}
	for _, pair := range slices.Sorted(maps.Keys(s.OpenProposals)) {
		t.add("proposals "+pair, fmt.Sprintf("%d open", s.OpenProposals[pair]))
	}
}

func describeDelivery(d record.Delivery) string {
	if d.Glossary {
		return counted(d.Added, "pair") + " for the glossary"
	}
	var parts []string
	add := func(n int, what string) {
		if n > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", n, what))
		}
	}
	add(d.Added, "added")
	add(d.Revised, "revised")
	add(d.Removed, "removed")
	add(d.Unchanged, "unchanged")
	add(d.Skipped, "in English only")
	add(d.Rejected, "rejected")
	return cmp.Or(strings.Join(parts, ", "), "no records")
}

func addContents(t *table, s api.Status) {
	if s.Skipped > 0 {
		t.add("skipped", counted(s.Skipped, "PubMed record")+" in English only")
	}
	for _, name := range slices.Sorted(maps.Keys(s.Collections)) {
		t.add("collection "+name, counted(s.Collections[name], "abstract"))
	}
	for _, l := range s.Languages {
		sizes := counted(l.Documents, "abstract") + ", " + counted(l.Tokens, "token")
		if l.Lemmas > 0 {
			sizes += fmt.Sprintf(", %s (%d with compounds split)", counted(l.Lemmas, "lemma"), l.Units)
		}
		t.add("language "+l.Lang, sizes)
	}
	for _, p := range s.Pairs {
		sizes := counted(p.Documents, "abstract") + " in both"
		if p.Documents == 0 {
			sizes = "no abstract in both"
		}
		if p.Counterparts > 0 {
			sizes += fmt.Sprintf(", %d linked to a counterpart", p.Counterparts)
		}
		if p.Sentences > 0 && p.Documents+p.Counterparts > 0 {
			sizes += ", " + counted(p.Sentences, "sentence pair")
		}
		t.add("pair "+p.String(), sizes)
	}
	for _, r := range s.Resources {
		t.add(r.Kind, fmt.Sprintf("%s, %d entries", r.Name, r.Entries))
	}
	t.add("drop folders", strings.Join(s.Folders, ", "))
	if e := s.Estimated; e == nil {
		t.add("re-estimated", "not yet")
	} else {
		finished := formatTime(e.Finished, time.DateTime)
		t.add("re-estimated", fmt.Sprintf("%s in %.1f s; %s since", finished, e.Seconds, counted(e.Changes, "change")))
	}
	if p := s.Estimating; p != nil {
		t.add("re-estimating", fmt.Sprintf("%s (%d of %d)", p.Doing, p.Done+1, p.Of))
	}
}

func addModels(t *table, s api.Status) {
	for _, p := range s.Pairs {
		if p.Basis != "defaults" {
			t.add("weights "+p.String(), "fitted on "+p.Basis)
			for weights := range slices.Chunk(p.Weights, 3) {
				t.add("", listWeights(weights))
			}
		}
	}
	for _, g := range s.Subwords {
		steps := fmt.Sprintf("%d entries: %d induced", g.Entries, g.Induced)
		if g.Candidates > 0 {
			steps += fmt.Sprintf(", %d of %d cognate candidates validated, rounds of bootstrapping %v",
				g.Validated, g.Candidates, g.Rounds)
		}
		t.add("subwords "+g.Lang, steps)
	}
}
