package engine

import (
	"archive/zip"
	"os"
	"strings"
	"testing"
	"time"

	"bilex/daemon/export"
	"bilex/models/answer"
	"bilex/storage/record"
)

func TestWhatAReleasedStoreLacksIsSaidAndCanBeAdded(t *testing.T) {
	dir, archive := t.TempDir(), must(zip.OpenReader("testdata/format-1.zip"))
	check(os.CopyFS(dir, archive))
	check(archive.Close())
	x := openAt(dir)
	defer func() { check(x.Close()) }()
	before := must(x.Resources.Thesaurus(""))
	if len(before.Warnings) != 2 || !strings.Contains(before.Warnings[0], "french was imported by release 1.0.0") {
		t.Errorf("got the warnings %q", before.Warnings)
	}
	for _, name := range []string{before.Name, "french"} {
		content := must(x.store.Imported(name))
		content.Concepts[0].Definitions = map[record.Lang]string{content.Languages[0]: "A definition."}
		var file strings.Builder
		check(export.WriteThesaurus(&file, "tsv", name, content))
		x.importFile(record.Thesaurus, name, strings.NewReader(file.String()))
	}
	after := must(x.Resources.Thesaurus(""))
	if after.Warnings != nil || len(after.Content.Concepts[0].Definitions) != 2 || len(after.Changes) != 1 {
		t.Errorf("got %q, %v and %v", after.Warnings, after.Content.Concepts[0], after.Changes)
	}

	x.estimate()
	x.put(Source{Collection: "ward"}, abstractRecord("new", "Die Milz war groß.", "The spleen was large."))
	brief := must(x.Reviews.Brief(t.Context(), answer.Report{Pair: german.Pair, Since: time.Now().Add(-time.Hour), Made: time.Now()}))
	if brief.Abstracts != 1 || brief.DatedFrom.IsZero() {
		t.Errorf("only one abstract has a date, but got %+v", brief)
	}
}
