package engine

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"bilex/index/cores"
	"bilex/index/resource"
	"bilex/storage"
	"bilex/storage/record"
	"bilex/storage/record/taxonomy"
	"bilex/storage/refusal"
)

// Resources is the imported dictionaries, thesauri, reference lexicons and subword lexicons of an Index.
type Resources struct{ index *Index }

// Import adds a resource, or a new edition of the one of that name. It takes effect with the next re-estimation.
func (r *Resources) Import(
	name string, kind record.ResourceKind, content *record.Resource,
) (record.ResourceInfo, error) {
	batch := r.index.store.NewBatch()
	var analysis *resource.Analysis
	var digest string
	err := cores.Background(func() error { // this takes seconds for a large resource, so it gives way to queries
		return cores.Try(context.Background(), 2, func(job int) (err error) {
			if job == 0 {
				analysis, err = resource.Analyse(context.Background(), content)
			} else {
				batch.PutContent(name, content)
				digest, err = digestOf(content)
			}
			return err
		})
	})
	if err != nil {
		return record.ResourceInfo{}, err
	}
	r.index.writing.Lock()
	defer r.index.writing.Unlock()
	info, thesauri, err := r.planImport(name, kind, content, digest)
	if err != nil {
		return info, err
	}
	answer, err := r.describeImport(info, content, thesauri)
	if err != nil {
		return info, err
	}
	if err := r.index.room(0); err != nil {
		return info, err
	}
	batch.DescribeResource(info)
	analysis.Store(batch, info)
	for _, other := range thesauri {
		batch.DescribeResource(other)
	}
	return answer, batch.Commit()
}

// analyseMissing stores the analyses that are missing: after a repair, or in a store of release 1.0.0.
func (r *Resources) analyseMissing(ctx context.Context) error {
	snapshot := r.index.store.Snapshot()
	defer snapshot.Close()
	list, err := snapshot.Imports()
	if err != nil {
		return err
	}
	for _, info := range list {
		stored, err := resource.Analysed(snapshot.View, info)
		if err == nil && !stored {
			err = r.analyseStored(ctx, snapshot.View, info)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// analyseStored stores the analysis of a snapshot's resource, unless that has been replaced or removed since.
func (r *Resources) analyseStored(ctx context.Context, snapshot storage.View, info record.ResourceInfo) error {
	content, err := snapshot.Imported(info.Name)
	if err != nil {
		return err
	}
	analysis, err := resource.Analyse(ctx, content)
	if err != nil {
		return err
	}
	r.index.writing.Lock()
	defer r.index.writing.Unlock()
	list, err := r.index.store.Imports()
	isSame := func(other record.ResourceInfo) bool { return other.Name == info.Name && other.Digest == info.Digest }
	if err != nil || !slices.ContainsFunc(list, isSame) {
		return err
	}
	batch := r.index.store.NewBatch()
	analysis.Store(batch, info)
	return batch.Commit()
}

// TryImport answers as Import would, and changes nothing.
func (r *Resources) TryImport(
	name string, kind record.ResourceKind, content *record.Resource,
) (record.ResourceInfo, error) {
	digest, err := digestOf(content)
	if err != nil {
		return record.ResourceInfo{}, err
	}
	r.index.writing.Lock()
	defer r.index.writing.Unlock()
	info, thesauri, err := r.planImport(name, kind, content, digest)
	if err != nil {
		return info, err
	}
	return r.describeImport(info, content, thesauri)
}

// describeImport adds to a resource's description what it does to the other thesauri and to the decisions.
func (r *Resources) describeImport(
	info record.ResourceInfo, content *record.Resource, thesauri []record.ResourceInfo,
) (record.ResourceInfo, error) {
	info = withJoins(info, thesauri)
	if info.Kind != record.Thesaurus {
		return info, nil
	}
	notes, err := editionNotes(r.index.store.View, info, content, thesauri)
	info.Notes = append(info.Notes, notes...)
	return info, err
}

func digestOf(content *record.Resource) (string, error) {
	hash := sha256.New()
	err := json.NewEncoder(hash).Encode(content)
	return hex.EncodeToString(hash.Sum(nil)[:12]), err
}

func (r *Resources) planImport(
	name string, kind record.ResourceKind, content *record.Resource, digest string,
) (info record.ResourceInfo, thesauri []record.ResourceInfo, err error) {
	if len(content.Supplementary) > 0 && len(content.Concepts) == 0 {
		kind = record.Supplement
	}
	info = record.ResourceInfo{
		Name:      name,
		Kind:      kind,
		Languages: content.Languages,
		Entries:   content.Entries(),
		Notes:     content.Notes,
		Digest:    digest,
		Detailed:  kind == record.Thesaurus,
	}
	if err := taxonomy.Check(content.Concepts); err != nil {
		return info, nil, record.Problem{Cause: err.Error()}
	}
	if err := r.checkReplacement(info); err != nil {
		return info, nil, err
	}
	thesauri, err = r.joinThesauri(info, content)
	return info, thesauri, err
}

// checkReplacement refuses to replace a resource with one that merely has its name. A new edition is of the same
// kind, and may add or drop languages, but not exchange them.
func (r *Resources) checkReplacement(info record.ResourceInfo) error {
	list, err := r.index.store.Imports()
	hasAll := func(a, b record.ResourceInfo) bool {
		isMissing := func(lang record.Lang) bool { return !slices.Contains(a.Languages, lang) }
		return !slices.ContainsFunc(b.Languages, isMissing)
	}
	for _, old := range list {
		if old.Name == info.Name && (old.Kind != info.Kind || !hasAll(old, info) && !hasAll(info, old)) {
			return refusal.Mistakef("the name %q is taken by a %s in %s, which this %s in %s would replace: "+
				"import it with another --name, or run `bilexctl resources remove` on that one first",
				info.Name, old.Kind, languageList(old.Languages), info.Kind, languageList(info.Languages))
		}
	}
	return err
}

func languageList(langs []record.Lang) string { return strings.Trim(fmt.Sprint(langs), "[]") }

// joinThesauri describes every thesaurus as it will be once a resource is replaced, or removed if
// it has no kind. Which extends which is worked out afresh, so the order of imports does not count.
func (r *Resources) joinThesauri(changed record.ResourceInfo, content *record.Resource) ([]record.ResourceInfo, error) {
	list, err := r.index.store.Imports()
	if err != nil {
		return nil, err
	}
	list = slices.DeleteFunc(list, func(other record.ResourceInfo) bool { return other.Kind != record.Thesaurus })
	before := len(list)
	list = slices.DeleteFunc(list, func(other record.ResourceInfo) bool { return other.Name == changed.Name })
	if changed.Kind == record.Thesaurus {
		list = append(list, changed)
	} else if len(list) == before {
		return nil, nil
	}
	slices.SortFunc(list, func(a, b record.ResourceInfo) int { return cmp.Compare(a.Name, b.Name) })
	contents := make([]*record.Resource, len(list))
	for i, info := range list {
		if contents[i] = content; info.Name != changed.Name {
			if contents[i], err = r.index.store.Imported(info.Name); err != nil {
				return nil, err
			}
		}
	}
	for i, bases := range taxonomy.Bases(contents) {
		list[i].Extends = nil
		for _, base := range bases {
			e := record.Extension{Thesaurus: list[base].Name, Added: -len(contents[base].Concepts)}
			contents[base], e.Matched = taxonomy.Extend(contents[base], contents[i])
			e.Added += len(contents[base].Concepts)
			list[i].Extends = append(list[i].Extends, e)
		}
	}
	return list, nil
}

// withJoins adds to a resource's description which thesauri it extends, and which extend it.
func withJoins(info record.ResourceInfo, thesauri []record.ResourceInfo) record.ResourceInfo {
	info.Notes = slices.Clone(info.Notes)
	for _, part := range thesauri {
		if part.Name == info.Name {
			info.Extends = part.Extends
		}
		for _, e := range part.Extends {
			if part.Name != info.Name && e.Thesaurus != info.Name {
				continue
			}
			note := fmt.Sprintf("%s adds its terms (%s) to %d concepts of %s, by id",
				part.Name, languageList(part.Languages), e.Matched, e.Thesaurus)
			if e.Added > 0 {
				note += fmt.Sprintf(", and %d concepts", e.Added)
			} else if e.Matched < part.Entries {
				note += fmt.Sprintf("; left out ids that are not there: %d", part.Entries-e.Matched)
			}
			info.Notes = append(info.Notes, note+" (import with --separate to keep them apart)")
		}
	}
	return info
}

// List lists the imported files.
func (r *Resources) List() ([]record.ResourceInfo, error) {
	list, err := r.index.store.Imports()
	return append([]record.ResourceInfo{}, list...), err
}

// Remove removes an imported file.
func (r *Resources) Remove(name string) error {
	r.index.writing.Lock()
	defer r.index.writing.Unlock()
	list, err := r.index.store.Imports()
	if err != nil {
		return err
	}
	if !slices.ContainsFunc(list, func(other record.ResourceInfo) bool { return other.Name == name }) {
		return refusal.Lackf("there is no resource %q: `bilexctl resources` lists them", name)
	}
	thesauri, err := r.joinThesauri(record.ResourceInfo{Name: name}, nil)
	if err != nil {
		return err
	}
	batch := r.index.store.NewBatch()
	batch.DeleteResource(name)
	for _, other := range thesauri {
		batch.DescribeResource(other)
	}
	return batch.Commit()
}
