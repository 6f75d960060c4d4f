package ctl

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"bilex/daemon/api"
)

func statusCommand() *cli.Command {
	return &cli.Command{Name: "status", Usage: "show what the store holds, what the daemon is doing, and which files it rejected",
		Flags: []cli.Flag{formatFlag()}, Action: action(runStatus)}
}

// shownProblems and shownFiles keep the text short. JSON has them all.
const shownProblems, shownFiles = 5, 20

func runStatus(c *call) error {
	s, err := c.client.Status(c.ctx)
	if err != nil {
		return err
	}
	t := statusTable(s)
	return c.print(s, t, func() { c.columns(&table{rows: t.rows}) })
}

func statusTable(s api.Status) *table {
	t := newTable("item", "value")
	if s.Paused != "" {
		t.add("paused", s.Paused)
	}
	if s.Temporary {
		t.add("temporary", "this is the sample's store, which is deleted when bilexd stops")
	}
	t.add("abstracts", fmt.Sprintf("%d, in %.1f MB", s.Documents, float64(s.Bytes)/(1<<20)))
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
		if p.Sentences > 0 {
			sizes += ", " + counted(p.Sentences, "sentence pair")
		}
		if p.Documents == 0 {
			sizes = "no abstract in both"
		}
		t.add("pair "+p.String(), sizes)
		if p.Basis != "defaults" {
			t.add("weights "+p.String(), "fitted on "+p.Basis)
			for weights := range slices.Chunk(p.Weights, 3) {
				t.add("", listWeights(weights))
			}
		}
	}
	for _, r := range s.Resources {
		t.add(r.Kind, fmt.Sprintf("%s, %d entries", r.Name, r.Entries))
	}
	for _, g := range s.Subwords {
		steps := fmt.Sprintf("%d entries: %d induced", g.Entries, g.Induced)
		if g.Candidates > 0 {
			steps += fmt.Sprintf(", %d of %d cognate candidates validated, rounds of bootstrapping %v", g.Validated, g.Candidates, g.Rounds)
		}
		t.add("subwords "+g.Lang, steps)
	}
	t.add("drop folders", strings.Join(s.Folders, ", "))
	t.add("queue", counted(s.Queue, "file"))
	if e := s.Estimated; e == nil {
		t.add("re-estimated", "not yet")
	} else {
		t.add("re-estimated", fmt.Sprintf("%s in %.1f s; %s since", e.Finished.Local().Format(time.DateTime), e.Seconds, counted(e.Changes, "change")))
	}
	if p := s.Estimating; p != nil {
		t.add("re-estimating", fmt.Sprintf("%s (%d of %d)", p.Doing, p.Done+1, p.Of))
	}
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
	return t
}
