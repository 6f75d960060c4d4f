package daemon

import (
	"context"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"time"
)

const (
	// Between collections the heap may grow by baseGrowth bytes and heapGrowth percent, but at most by mostGrowth
	// percent. The large tables hold no pointers, so a large heap costs little more to collect than a small one.
	baseGrowth = 64 << 20
	heapGrowth = 10
	mostGrowth = 75
	// outsideHeap is the memory that the runtime does not count: the code, and Pebble's cache and memtables.
	outsideHeap = 128 << 20
	// The daemon is at rest if it has allocated less than restingBytes in restingSeconds.
	restingBytes   = 4 << 20
	restingSeconds = 10
	// spareBytes is how much it must have allocated since the last rest, for another collection to be worthwhile.
	spareBytes = 32 << 20
)

// limitMemory makes the memory setting the runtime's limit, for the whole process. If the live heap outgrows it,
// the limit is raised: under a limit that cannot be met, a re-estimation takes more than three times as long.
func (d *daemon) limitMemory(ctx context.Context) {
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	for warnedOf := int64(0); ; {
		metrics.Read(sample)
		setting, live := int64(d.settings.Load().Memory), int64(sample[0].Value.Uint64())
		debug.SetGCPercent(int(min(heapGrowth+100*baseGrowth/(live+1), mostGrowth)))
		needed := live + live/4 + 48<<20
		debug.SetMemoryLimit(max(setting-setting/20-outsideHeap, needed))
		if needed+outsideHeap > setting && setting != warnedOf {
			warnedOf = setting
			d.log.Warn("the vocabulary and the resources need more than the memory setting, so bilexd goes past it",
				"memory_mb", setting>>20, "needed_mb", (needed+outsideHeap)>>20)
		}
		select {
		case <-ctx.Done():
			return
		case <-time.After(time.Second):
		}
	}
}

// returnSpareMemory gives garbage back to the system when the daemon comes to rest. The runtime collects only every
// two minutes then, and keeps the room into which it expects the heap to grow.
func returnSpareMemory(ctx context.Context) {
	sample := []metrics.Sample{{Name: "/gc/heap/allocs:bytes"}}
	var atLastLook, atLastRest uint64
	for ticks := time.Tick(restingSeconds * time.Second); ; {
		select {
		case <-ctx.Done():
			return
		case <-ticks:
		}
		metrics.Read(sample)
		allocated := sample[0].Value.Uint64()
		if allocated-atLastLook < restingBytes && allocated-atLastRest > spareBytes {
			runtime.GC() // what a sync.Pool holds outlives one collection
			debug.FreeOSMemory()
			atLastRest = allocated
		}
		atLastLook = allocated
	}
}
