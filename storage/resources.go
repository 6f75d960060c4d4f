package storage

import (
	"cmp"
	"encoding/json"
	"io"
	"slices"

	"bilex/storage/record"
	"bilex/storage/record/taxonomy"
)

// Imports lists the files that were imported, by name.
func (v View) Imports() ([]record.ResourceInfo, error) {
	return listJSON[record.ResourceInfo](v, resourceKey)
}

// Imported returns the content of a file that Imports lists.
func (v View) Imported(name string) (*record.Resource, error) {
	r, k := new(record.Resource), keyOf(contentKey).name(name)
	return r, damaged(k, json.NewDecoder(v.chunks(k)).Decode(r))
}

// Resources lists the resources as the models see them, by name: a thesaurus that extends others
// is a part of those, and is not listed.
func (v View) Resources() ([]record.ResourceInfo, error) {
	list, err := v.Imports()
	for _, part := range list {
		for _, e := range part.Extends {
			isExtended := func(r record.ResourceInfo) bool { return r.Name == e.Thesaurus }
			if at := slices.IndexFunc(list, isExtended); at >= 0 {
				whole := &list[at]
				languages := slices.Concat(whole.Languages, part.Languages)
				whole.Languages = slices.Compact(slices.Sorted(slices.Values(languages)))
				whole.Entries, whole.Digest = whole.Entries+e.Added, whole.Digest+"+"+part.Digest
			}
		}
	}
	return slices.DeleteFunc(list, func(r record.ResourceInfo) bool { return r.Extends != nil }), err
}

// Resource returns the content of a resource that Resources lists.
func (v View) Resource(name string) (*record.Resource, error) {
	whole, err := v.Imported(name)
	list, listErr := v.Imports()
	if err := cmp.Or(err, listErr); err != nil {
		return nil, err
	}
	for _, info := range list {
		if slices.ContainsFunc(info.Extends, func(e record.Extension) bool { return e.Thesaurus == name }) {
			part, err := v.Imported(info.Name)
			if err != nil {
				return nil, err
			}
			whole, _ = taxonomy.Extend(whole, part)
		}
	}
	return whole, nil
}

// DescribeResource replaces the description of a stored resource.
func (b *Batch) DescribeResource(info record.ResourceInfo) {
	b.setJSON(keyOf(resourceKey).text(info.Name), info)
}

// PutResource adds a resource, or replaces the one of that name.
func (b *Batch) PutResource(info record.ResourceInfo, content *record.Resource) {
	b.PutContent(info.Name, content)
	b.DescribeResource(info)
}

// PutContent is the slow half of PutResource. DescribeResource must follow.
func (b *Batch) PutContent(name string, content *record.Resource) {
	b.DeleteResource(name)
	b.setChunks(keyOf(contentKey).name(name), func(w io.Writer) error { return json.NewEncoder(w).Encode(content) })
}

// DeleteResource removes a resource.
func (b *Batch) DeleteResource(name string) {
	b.delete(keyOf(resourceKey).text(name))
	b.deleteAll(keyOf(contentKey).name(name))
	b.deleteAll(keyOf(entriesKey).name(name))
}
