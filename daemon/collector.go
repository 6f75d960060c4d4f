package daemon

import (
	"context"
	"runtime/debug"
	"runtime/metrics"
	"time"
)

// outsideHeap is what the runtime does not count: the code, and Pebble's cache and memtables.
const outsideHeap = 128 << 20

// collectorLimit returns the garbage collector's limit for a live heap of that many bytes. A heap
// that comes close to the memory setting raises it: the collector would otherwise take half of the
// processor and more, and a store that has outgrown its setting would hardly get re-estimated.
func collectorLimit(live, setting int64) (limit int64, exceeds bool) {
	needed := live + live/4 + 48<<20
	return max(setting-setting/20-outsideHeap, needed), needed+outsideHeap > setting
}

// paceCollector keeps the process within the memory setting, as long as what it needs fits there.
func (d *daemon) paceCollector(ctx context.Context) {
	live, warnedAt := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}, size(0)
	for {
		metrics.Read(live)
		setting := d.settings.Load().Memory
		limit, exceeds := collectorLimit(int64(live[0].Value.Uint64()), int64(setting))
		if debug.SetMemoryLimit(limit); exceeds && warnedAt != setting {
			warnedAt = setting
			d.log.Warn("the vocabulary and the resources need more than the memory setting, so bilexd goes past it",
				"memory_mb", int64(setting>>20), "needed_mb", (limit+outsideHeap)>>20)
		}
		select {
		case <-ctx.Done():
			return
		case <-time.After(time.Second):
		}
	}
}
