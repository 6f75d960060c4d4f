package daemon

import (
	"context"
	"runtime/debug"
	"runtime/metrics"
	"time"

	"bilex/daemon/config"
)

const (
	// heapGrowth is by how many percent the heap may grow between collections. The large tables hold
	// no pointers, so collecting often is cheap.
	heapGrowth = 30
	// outsideHeap is what the runtime does not count: the code, and Pebble's cache and memtables.
	outsideHeap = 128 << 20
	// restAfter is how long without a collection means that the daemon is at rest.
	restAfter = time.Minute
	// While the store opens, for at most longestStart, the heap grows by startGrowth percent instead:
	// nearly all that is allocated then stays, so collecting would only slow the start.
	startGrowth  = 10_000
	longestStart = 3 * time.Second
)

// collectorLimit returns the garbage collector's limit for a live heap of that many bytes. A heap
// that comes close to the memory setting raises it: the collector would otherwise take half of the
// processor and more, and a store that has outgrown its setting would hardly get re-estimated.
func collectorLimit(live, setting int64) (limit int64, exceeds bool) {
	needed := live + live/4 + 48<<20
	return max(setting-setting/20-outsideHeap, needed), needed+outsideHeap > setting
}

// pacer sets the garbage collector for the process.
//
// The runtime collects every two minutes even with no garbage, which on a large store is most of
// what an idle daemon does. At rest it is therefore switched off, and the limit alone stands for
// heapGrowth until that has caused a collection.
type pacer struct {
	cycles    uint64
	collected time.Time // when cycles last changed
	resting   bool
}

func readHeap() (live int64, cycles uint64) {
	samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/gc/cycles/total:gc-cycles"}}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64()), samples[1].Value.Uint64()
}

// pace returns how much memory the process needs, if that is more than the setting.
func (p *pacer) pace(now time.Time, setting int64) (needs int64) {
	live, cycles := readHeap()
	if cycles != p.cycles || p.collected.IsZero() {
		p.cycles, p.collected, p.resting = cycles, now, false
		debug.SetGCPercent(heapGrowth)
	} else if !p.resting && now.Sub(p.collected) >= restAfter {
		debug.FreeOSMemory() // such as the last generation's
		debug.SetGCPercent(-1)
		live, p.cycles = readHeap()
		p.resting = true
	}
	limit, exceeds := collectorLimit(live, setting)
	if exceeds {
		needs = limit + outsideHeap
	}
	if p.resting {
		limit = min(limit, live+live*heapGrowth/100+outsideHeap)
	}
	debug.SetMemoryLimit(limit)
	return needs
}

// spareTheStart holds the collector back until the store is open, and then returns what opening it left over.
func (d *daemon) spareTheStart(ctx context.Context) {
	limit, _ := collectorLimit(0, int64(d.settings.Load().Memory))
	debug.SetMemoryLimit(limit)
	debug.SetGCPercent(startGrowth)
	select {
	case <-ctx.Done():
	case <-d.opened:
	case <-time.After(longestStart):
	}
	debug.FreeOSMemory()
}

// paceCollector keeps the process within the memory setting, as long as what it needs fits there.
func (d *daemon) paceCollector(ctx context.Context) {
	d.spareTheStart(ctx)
	var p pacer
	for warnedAt := config.Size(0); ; {
		setting := d.settings.Load().Memory
		if needs := p.pace(time.Now(), int64(setting)); needs > 0 && warnedAt != setting {
			warnedAt = setting
			d.log.Warn("the vocabulary and the resources need more than the memory setting, so bilexd goes past it",
				"memory_mb", int64(setting>>20), "needed_mb", needs>>20)
		}
		select {
		case <-ctx.Done():
			return
		case <-time.After(time.Second):
		}
	}
}
