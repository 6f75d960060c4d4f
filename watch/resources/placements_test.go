package resources_test

import (
	"reflect"
	"strings"
	"testing"

	"bilex/storage/record"
	"bilex/watch/resources"
)

func TestReadPlacements(t *testing.T) {
	got, err := resources.ReadPlacements(strings.NewReader("Parents\tnote\tTerm\nA | B\t\thip joint\n"))
	if want := []record.TermParents{{Term: "hip joint", Parents: []string{"A", "B"}}}; err != nil ||
		!reflect.DeepEqual(got, want) {
		t.Errorf("got %v and %v, want %v", got, err, want)
	}
	for file, want := range map[string]string{
		"de\ten\nLeber\tliver\n":     "header has term and parents",
		"term\tparents\n":            "at least one row",
		"term\tparents\nhip joint\n": "at least one parent",
	} {
		if _, err := resources.ReadPlacements(strings.NewReader(file)); err == nil ||
			!strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", file, err, want)
		}
	}
}
