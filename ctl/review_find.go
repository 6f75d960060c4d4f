package ctl

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"bilex/models/answer"
	"bilex/storage/record"
)

func findConcepts(c *call) error {
	q := answer.ConceptQuery{
		Text:      strings.Join(c.Args().Tail(), " "),
		Thesaurus: c.String("thesaurus"),
		Top:       c.Int("top"),
	}
	if strings.TrimSpace(q.Text) == "" {
		return reviewUsage(c)
	}
	found, err := c.client.FindConcepts(c.ctx, q)
	if err != nil {
		return err
	} else if len(found) == 0 {
		remark("no concept has %q in a name", q.Text)
	}
	t := newTable("concept", "label", "thesaurus", "matched", "path", "definition")
	for _, f := range found {
		t.add(f.ID, f.Label, f.Thesaurus, f.Matched, strings.Join(f.Path, record.PathSeparator), definition(f))
	}
	return c.print(found, t, func() {
		for _, f := range found {
			printConcept(c, f)
		}
	})
}

func printConcept(c *call, f answer.FoundConcept) {
	title := f.ID + "  " + f.Label
	if f.Matched != f.Label && f.Matched != f.ID {
		title += " (" + f.Matched + ")"
	}
	path := strings.Join(append([]string{f.Thesaurus}, f.Path...), record.PathSeparator)
	c.printf("%s\n    %s\n", plain(title), plain(path))
	if text := definition(f); text != "" {
		c.printf("    %s\n", plain(text))
	}
}

// definition returns a concept's definition in English, or else in the first language that has one.
func definition(concept answer.FoundConcept) string {
	text := concept.Definitions[record.English]
	for _, lang := range slices.Sorted(maps.Keys(concept.Definitions)) {
		text = cmp.Or(text, concept.Definitions[lang])
	}
	return text
}
