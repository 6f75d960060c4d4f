package cores

import (
	"runtime"
	"slices"
	"testing"
)

func TestOnlyBackgroundWorkGivesWay(t *testing.T) {
	if runtime.GOOS != "linux" || hasLowPriority() {
		t.Skip("threads have no priorities here")
	}
	var low []bool
	ask := func() (err error) {
		low, err = Map(t.Context(), 1000, func(int) (bool, error) { return hasLowPriority(), nil })
		return err
	}
	if err := Background(ask); err != nil || slices.Contains(low, false) {
		t.Errorf("a worker in the background kept its priority: %v", err)
	}
	if err := ask(); err != nil || slices.Contains(low, true) {
		t.Errorf("a worker of a query lost its priority: %v", err)
	}
}
