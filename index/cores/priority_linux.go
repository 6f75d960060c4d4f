package cores

import (
	"runtime"
	"time"

	"golang.org/x/sys/unix"
)

// lowerPriority locks the calling goroutine to its thread, and lowers that thread's priority. The thread ends with
// the goroutine. Its long time slice lets any thread that wakes up preempt it at once. It still gets a fair share of
// a core on a busy machine, so that nobody waits long for a lock that it holds.
func lowerPriority() {
	runtime.LockOSThread()
	if attr, err := unix.SchedGetAttr(0, 0); err == nil && attr.Policy == unix.SCHED_NORMAL {
		attr.Policy, attr.Nice, attr.Runtime = unix.SCHED_BATCH, min(attr.Nice+5, 19), uint64(30*time.Millisecond)
		_ = unix.SchedSetAttr(0, attr, 0) // where that is refused, queries only wait longer
	}
}

// hasLowPriority reports whether the calling goroutine has called lowerPriority.
func hasLowPriority() bool {
	policy, _, _ := unix.RawSyscall(unix.SYS_SCHED_GETSCHEDULER, 0, 0, 0)
	return policy == unix.SCHED_BATCH
}
