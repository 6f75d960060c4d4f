package generation

import (
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"bilex/models/answer"
)

var update = flag.Bool("update", false, "copy the models' names to the files that list them")

// These files cannot import Kinds, so each holds a copy of its names.
func TestTheModelsNamesAreCopied(t *testing.T) {
	var single []string
	for _, kind := range Kinds {
		single = append(single, string(kind.Name))
	}
	all := append([]string{string(answer.Combined)}, single...)
	quoted := func(names []string) string { return `"` + strings.Join(names, `", "`) + `"` }
	for _, c := range []struct{ file, pattern, want string }{
		{"models/answer/answer.go", `var modelNames = \[\]Model\{(.*)\}`, quoted(all)},
		{"ctl/flags.go", `choice\("model", "[^"]*",\s+(.*)\)`, quoted(all)},
		{"docs/openapi-schemas.yaml", ` model: \{type: string, enum: \[(.*)\]`, strings.Join(all, ", ")},
		{"daemon/page/static/lookup.js", `const models = \[(.*)\]`, quoted(single)},
	} {
		t.Run(filepath.Base(c.file), func(t *testing.T) { checkCopy(t, filepath.Join("../..", c.file), c.pattern, c.want) })
	}
}

// checkCopy compares the group of a pattern's only match with want. With -update, it writes want there.
func checkCopy(t *testing.T, path, pattern, want string) {
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	matches := regexp.MustCompile(pattern).FindAllSubmatchIndex(content, -1)
	if len(matches) != 1 {
		t.Fatalf("%s has %d matches of %s, want one", path, len(matches), pattern)
	}
	from, to := matches[0][2], matches[0][3]
	got := string(content[from:to])
	if got == want {
		return
	}
	if !*update {
		t.Fatalf("%s lists %s, want %s: run go generate ./models/generation", path, got, want)
	}
	if err := os.WriteFile(path, slices.Concat(content[:from], []byte(want), content[to:]), 0o644); err != nil {
		t.Fatal(err)
	}
}
