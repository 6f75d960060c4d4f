package counts

import (
	"strconv"
	"testing"
)

func TestAHashIndexKeepsTheLatestNumberOfEachTextAsItGrows(t *testing.T) {
	const texts = 200_000 // enough for some to share a hash
	textOf := func(number uint32) string { return strconv.Itoa(int(number % texts)) }
	x := newHashIndex(0)
	for number := range uint32(2 * texts) {
		want := none
		if number >= texts {
			want = number - texts
		}
		if got := x.put(textOf(number), number, textOf); got != want {
			t.Fatalf("%d replaced %d, want %d", number, got, want)
		}
	}
	if got, ok := x.find("7", textOf); !ok || got != texts+7 {
		t.Errorf("got %d, %v", got, ok)
	}
	if _, ok := x.find("seven", textOf); ok {
		t.Error("found a text that was never put")
	}
}
