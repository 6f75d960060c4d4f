package engine

import (
	"reflect"
	"strings"
	"testing"

	"bilex/index/resource"
	"bilex/storage/record"
)

func (x *Index) analysed(info record.ResourceInfo) bool {
	return must(resource.Analysed(x.store.View, info))
}

func TestAnAnalysisComesAndGoesWithItsResource(t *testing.T) {
	x := newIndex(t)
	x.importFile(record.Dictionary, "d", strings.NewReader("de\ten\nLeber\tliver\n"))
	first := must(x.Resources.List())[0]
	if !x.analysed(first) {
		t.Error("the import stored no analysis")
	}
	x.importFile(record.Dictionary, "d", strings.NewReader("de\ten\nNiere\tkidney\n"))
	second := must(x.Resources.List())[0]
	if x.analysed(first) || !x.analysed(second) {
		t.Errorf("once replaced, the old analysis is stored %t, and the new one %t", x.analysed(first), x.analysed(second))
	}
	before := x.store.Snapshot()
	defer before.Close()
	check(x.Resources.Remove("d"))
	if x.analysed(second) {
		t.Error("the analysis outlived its resource")
	}
	check(x.Resources.analyseStored(t.Context(), before.View, second))
	if x.analysed(second) {
		t.Error("a resource that was removed during its analysis got one")
	}
}

func TestMissingAnalysesAreStoredAndChangeNoResult(t *testing.T) {
	x := newIndex(t)
	x.addSampleResources()
	x.put(Source{}, sampleRecords()...)
	x.estimate()
	want := x.results()
	check(x.Repair(t.Context()))
	for _, info := range must(x.Resources.List()) {
		if !x.analysed(info) {
			t.Errorf("%s has no analysis after a repair", info.Name)
		}
	}
	if !reflect.DeepEqual(x.results(), want) {
		t.Error("the results differ after a repair")
	}
}
