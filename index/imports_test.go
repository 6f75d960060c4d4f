package index

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
)

// layers lists the folders from the top down. A package may import from its own layer and from those
// below. It is in the layer of the nearest folder, at or above it, that is listed.
var layers = [][]string{
	{"ctl"},
	{"daemon"},
	{"index", "watch"},
	{"index/internal/search", "index/internal/enrich", "index/internal/evaluate", "index/internal/trend", "index/internal/review", "index/internal/archive", "index/internal/fixture"},
	{"index/internal/translate"},
	{"index/internal/generation"},
	{"index/internal/combine"},
	{"index/internal/evidence"},
	{"index/internal/abbreviation", "index/internal/corpus", "index/internal/resource"},
	{"index/internal/morph", "index/internal/syntax"},
	{"index/internal/boost", "index/internal/counts", "index/internal/rows", "index/internal/text"},
	{"storage"},
	{"models"},
}

// layerOf returns a package's position in layers, or -1.
func layerOf(pkg string) int {
	for ; pkg != "." && pkg != "index/internal"; pkg = path.Dir(pkg) {
		if at := slices.IndexFunc(layers, func(folders []string) bool { return slices.Contains(folders, pkg) }); at >= 0 {
			return at
		}
	}
	return -1
}

func topFolder(pkg string) string { return strings.Split(pkg, "/")[0] }

// importFault says what is wrong with an import, or returns "". The programs in contrib stand outside the layers.
func importFault(pkg, imported string) string {
	own, ours := strings.CutPrefix(imported, "bilex/")
	switch {
	case strings.HasPrefix(imported, "github.com/cockroachdb/pebble") && topFolder(pkg) != "storage":
		return "only storage may import Pebble"
	case !ours || topFolder(pkg) == "contrib" || topFolder(own) == "contrib":
		return ""
	case layerOf(pkg) < 0 || layerOf(own) < 0:
		return "one of them is in no layer; add it to layers"
	case layerOf(own) < layerOf(pkg):
		return "that is a higher layer"
	case topFolder(pkg) == "watch" && topFolder(own) != "watch", topFolder(pkg) == "index" && topFolder(own) == "watch":
		return "only the daemon joins watch to the rest"
	}
	return ""
}

func TestImportsRunOneWay(t *testing.T) {
	root, imports := os.DirFS(".."), 0
	check(fs.WalkDir(root, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") {
			return err
		}
		file := must(parser.ParseFile(token.NewFileSet(), name, must(fs.ReadFile(root, name)), parser.ImportsOnly))
		for _, spec := range file.Imports {
			imports++
			if fault := importFault(path.Dir(name), strings.Trim(spec.Path.Value, `"`)); fault != "" {
				t.Errorf("%s imports %s: %s", name, spec.Path.Value, fault)
			}
		}
		return nil
	}))
	if imports == 0 {
		t.Error("found no imports")
	}
}

func TestImportsAgainstTheLayersAreFaults(t *testing.T) {
	for _, c := range [][2]string{
		{"models/rank", "bilex/storage"},
		{"index/internal/evidence/context", "bilex/index/internal/combine"},
		{"index/internal/unlisted", "bilex/models"},
		{"index", "bilex/watch"},
		{"watch", "bilex/models"},
		{"index", "github.com/cockroachdb/pebble/v2"},
	} {
		if importFault(c[0], c[1]) == "" {
			t.Errorf("%s may import %s", c[0], c[1])
		}
	}
}
