package daemon

import (
	"runtime"
	"runtime/debug"
	"strings"
	"testing"
)

func TestTheCollectorsLimitFollowsTheSettingUntilTheHeapOutgrowsIt(t *testing.T) {
	const mb = 1 << 20
	for _, c := range []struct {
		live, setting, limit int64
		exceeds              bool
	}{
		{100, 4000, 3672, false},
		{600, 1000, 822, false},
		{640, 1000, 848, false},
		{1200, 1000, 1548, true},
		{100, 1, 173, true},
	} {
		if limit, exceeds := collectorLimit(c.live*mb, c.setting*mb); limit != c.limit*mb || exceeds != c.exceeds {
			t.Errorf("%+v: got %d MB, %v", c, limit/mb, exceeds)
		}
	}
}

func TestAHeapThatOutgrowsTheSettingRaisesTheLimitAndIsLogged(t *testing.T) {
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(-1))
	d := launch(t, t.TempDir(), "memory = '300MB'")
	needed := make([]byte, 400<<20) // never touched, so it takes no real memory
	runtime.GC()
	eventually(t, "the limit was raised", func() bool {
		return strings.Contains(d.logged.String(), "need more than the memory setting") && debug.SetMemoryLimit(-1) > int64(len(needed))
	})
	d.stop()
	runtime.KeepAlive(needed)
}
