package index

import (
	"cmp"
	"slices"
	"strings"

	"bilex/models"
	"bilex/models/thesaurus"
)

// Thesaurus returns an imported thesaurus with what was accepted. The name may be empty if there is only one.
func (x *Index) Thesaurus(name string) (string, *models.Resource, error) {
	snapshot := x.store.Snapshot()
	defer snapshot.Close()
	resources, err := snapshot.Resources()
	decisions, decisionsErr := snapshot.Decisions()
	if err := cmp.Or(err, decisionsErr); err != nil {
		return "", nil, err
	}
	var names []string
	for _, r := range resources {
		if r.Kind == models.Thesaurus {
			names = append(names, r.Name)
		}
	}
	if len(names) == 0 {
		return "", nil, models.Lackf("there is no thesaurus: add one with `bilexctl import thesaurus FILE`")
	} else if name == "" && len(names) == 1 {
		name = names[0]
	} else if !slices.Contains(names, name) {
		return "", nil, models.Mistakef("choose a thesaurus with --name: %s", strings.Join(names, ", "))
	}
	content, err := snapshot.Resource(name)
	if err != nil {
		return "", nil, err
	}
	content.Concepts = thesaurus.Enrich(name, content.Concepts, decisions, func(name string) bool { return slices.Contains(names, name) })
	content.ListLanguages()
	return name, content, nil
}
