// Package seeded runs property tests, and samples of long loops, on the same cases every time.
package seeded

import (
	"flag"
	"math/rand/v2"
	"os"
	"strconv"
	"testing"

	"pgregory.net/rapid"
)

// Check is rapid.Check on so many cases from a fixed seed. It leaves no files behind.
func Check(t *testing.T, cases int, property func(*rapid.T)) {
	t.Helper()
	rapidFlags := map[string]string{
		"rapid.seed":       "1",
		"rapid.nofailfile": "true",
		"rapid.checks":     strconv.Itoa(cases),
	}
	for name, value := range rapidFlags {
		if err := flag.Set(name, value); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, property)
}

// OneIn thins out a long loop over crashes or damaged files. It returns a function that picks about one in n of the
// loop's cases, the same ones on every run, and it reports the others as skipped. If $BILEX_EXHAUSTIVE is set, the
// function picks every case.
func OneIn(t *testing.T, n int) (pick func() bool) {
	if os.Getenv("BILEX_EXHAUSTIVE") != "" {
		return func() bool { return true }
	}
	t.Run("every case", func(t *testing.T) { t.Skipf("BILEX_EXHAUSTIVE is not set, so one case in %d is tried", n) })
	random := rand.New(rand.NewPCG(1, 1))
	return func() bool { return random.IntN(n) == 0 }
}
