package engine

import (
	"reflect"
	"testing"

	"bilex/models/subword"
	"bilex/storage/record"
)

func TestAnUnchangedStoreKeepsItsSubwords(t *testing.T) {
	x, records := newIndex(t), sampleRecords()
	x.addSampleResources()
	x.put(Source{}, records[1:]...)
	lexicons := func() uintptr {
		x.estimate()
		return reflect.ValueOf(subword.In(x.engine.Load().Sources.Models).Lexicons).Pointer()
	}
	first, kept := lexicons(), x.engine.Load()
	if lexicons() != first {
		t.Error("they were bootstrapped again")
	}
	x.put(Source{}, records[0])
	if lexicons() == first || subword.In(kept.Sources.Models).Lexicons[record.English].Texts.Len() == 0 {
		t.Error("a new abstract changed nothing")
	}
}
