package daemon

import (
	"runtime"
	"runtime/debug"
	"strings"
	"unsafe"

	"golang.org/x/sys/unix"
)

// preferHugePages asks for the first gigabytes of the heap to be backed by huge pages, which many
// systems give only on request. Fitting and tagging read large tables at random, and spend much
// of their time on address translation without them. The block is never touched, so it
// costs no memory; the heap later grows into its addresses, which keep the advice. It stays well
// below the machine's memory, since more may be refused.
func preferHugePages() {
	var system unix.Sysinfo_t
	if unix.Sysinfo(&system) != nil {
		return
	}
	size := min(uint64(system.Totalram)*uint64(system.Unit)/4, 3<<30) //nolint:unconvert // Totalram is narrower on 32 bits
	// A Builder never zeroes its block. make does if a part of it was used before, which touches all of it.
	var block strings.Builder
	block.Grow(int(size))
	block.WriteByte(0)
	_ = unix.Madvise(unsafe.Slice(unsafe.StringData(block.String()), size), unix.MADV_HUGEPAGE) // without them all is only slower
	runtime.GC()
	debug.FreeOSMemory()
}
