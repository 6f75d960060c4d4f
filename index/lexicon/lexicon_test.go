package lexicon

import (
	"context"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"bilex/contrib/seeded"
)

func TestLexiconsAddUp(t *testing.T) {
	tabulate := func(pairs ...[2]string) *Counts {
		return Tabulate(t.Context(), len(pairs), func(i, side int) Candidate { return Candidate{Key: pairs[i][side], Text: pairs[i][side], Score: 1} }, 5)
	}
	sum := tabulate([2]string{"leber", "liver"}, [2]string{"herz", "heart"}).Plus(t.Context(), tabulate([2]string{"leber", "liver"}, [2]string{"leber", "hepatic"}), 5)
	if row, n := sum.Row(0, "leber"); n != 3 || !slices.Equal(row, []Candidate{{Key: "liver", Text: "liver", Score: 2}, {Key: "hepatic", Text: "hepatic", Score: 1}}) {
		t.Errorf("got %v of %v", row, n)
	}
	if row, _ := sum.Row(1, "heart"); len(row) != 1 || row[0].Key != "herz" {
		t.Errorf("got %v", row)
	}
}

// counted lists a lexicon's first side by text.
func counted(l *Counts) map[[2]string]float64 {
	all := map[[2]string]float64{}
	for _, source := range l.Words[0].All() {
		row, total := l.Row(0, source)
		for _, c := range row {
			all[[2]string{source, c.Text}], all[[2]string{source}] = c.Score, total
		}
	}
	return all
}

func TestLexiconsAddUpAndKeepWhatIsWanted(t *testing.T) {
	word := rapid.StringMatching(`(abcdefgh)?[ab]{1,2}`)
	tabulate := func(pairs [][]string) *Counts {
		return Tabulate(context.Background(), len(pairs), func(i, side int) Candidate {
			return Candidate{Key: pairs[i][side], Text: "<" + pairs[i][side] + ">", Score: 1}
		}, 100)
	}
	seeded.Check(t, 200, func(t *rapid.T) {
		pairs := rapid.SliceOf(rapid.SliceOfN(word, 2, 2))
		a, b := pairs.Draw(t, "a"), pairs.Draw(t, "b")
		sum, want := tabulate(a).Plus(context.Background(), tabulate(b), 100), counted(tabulate(slices.Concat(a, b)))
		if got := counted(sum); !maps.Equal(got, want) {
			t.Fatalf("the sum is %v, not %v", got, want)
		}
		wanted := [2][]bool{nil, make([]bool, sum.Words[1].Len())}
		for _, source := range sum.Words[0].All() {
			wanted[0] = append(wanted[0], strings.HasSuffix(source, "a"))
		}
		maps.DeleteFunc(want, func(pair [2]string, _ float64) bool { return !strings.HasSuffix(pair[0], "a") })
		if got := counted(sum.Keep(wanted, 0)); !maps.Equal(got, want) {
			t.Fatalf("it kept %v, not %v", got, want)
		}
		maps.DeleteFunc(want, func(pair [2]string, count float64) bool {
			row, _ := sum.Row(0, pair[0])
			return pair[1] != "" && count < row[0].Score/2
		})
		if got := counted(sum.Keep(wanted, 0.5)); !maps.Equal(got, want) {
			t.Fatalf("without strays it kept %v, not %v", got, want)
		}
	})
}
