package daemon

import (
	"runtime"
	"runtime/debug"
	"strings"
	"testing"
	"time"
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

func TestTheCollectorRestsUntilThereIsGarbage(t *testing.T) {
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(-1))
	defer debug.SetGCPercent(debug.SetGCPercent(heapGrowth))
	const setting = 64 << 30
	percent := func() int {
		percent := debug.SetGCPercent(-1)
		debug.SetGCPercent(percent)
		return percent
	}
	p, now := new(pacer), time.Now()
	eventually(t, "it came to rest", func() bool {
		now = now.Add(restAfter)
		p.pace(now, setting)
		return percent() == -1
	})
	var garbage []byte
	for made := 0; percent() == -1; made += len(garbage) {
		if made > 2<<30 {
			t.Fatal("garbage did not end the rest")
		}
		garbage = make([]byte, 16<<20)
		p.pace(now, setting)
	}
	if limit := debug.SetMemoryLimit(-1); percent() != heapGrowth || limit < setting/2 {
		t.Errorf("afterwards the heap may grow by %d%%, up to %d bytes", percent(), limit)
	}
}
