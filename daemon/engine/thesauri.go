package engine

import (
	"slices"

	"bilex/storage/record"
	"bilex/storage/record/taxonomy"
)

// thesauri reads the thesauri of a list of imports, each once and with the files that extend it.
type thesauri struct {
	imports  []record.ResourceInfo
	imported func(name string) (*record.Resource, error)
	names    []string // of those that extend no other
	contents map[string]*record.Resource
}

func newThesauri(imports []record.ResourceInfo, imported func(name string) (*record.Resource, error)) *thesauri {
	t := &thesauri{imports: imports, imported: imported, contents: map[string]*record.Resource{}}
	for _, info := range imports {
		if info.Kind == record.Thesaurus && info.Extends == nil {
			t.names = append(t.names, info.Name)
		}
	}
	return t
}

func (t *thesauri) has(name string) bool { return slices.Contains(t.names, name) }

// files lists a thesaurus's own import, and those that extend it.
func (t *thesauri) files(name string) []record.ResourceInfo {
	return slices.DeleteFunc(slices.Clone(t.imports), func(info record.ResourceInfo) bool {
		extendsIt := func(e record.Extension) bool { return e.Thesaurus == name }
		return info.Name != name && !slices.ContainsFunc(info.Extends, extendsIt)
	})
}

// content returns a thesaurus without what was accepted. The caller must not change it.
func (t *thesauri) content(name string) (*record.Resource, error) {
	if whole := t.contents[name]; whole != nil {
		return whole, nil
	}
	whole, err := t.imported(name)
	if err != nil {
		return nil, err
	}
	for _, file := range t.files(name) {
		if file.Name == name {
			continue
		}
		part, err := t.imported(file.Name)
		if err != nil {
			return nil, err
		}
		whole, _ = taxonomy.Extend(whole, part)
	}
	t.contents[name] = whole
	return whole, nil
}
