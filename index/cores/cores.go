// Package cores spreads work over the processor's cores, and runs background work at a low priority.
package cores

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// threadsPerCore is how many goroutines may run at once for each core. It is 1 until SpareThreads.
var threadsPerCore atomic.Int64

// SpareThreads lets more goroutines run than there are cores, while ForEach keeps to the cores. A
// request then need not wait for the Go scheduler to interrupt a long computation, which
// takes up to 10 ms at every step, and the system can let it go before work in the Background.
func SpareThreads() {
	if threadsPerCore.CompareAndSwap(0, 3) {
		runtime.GOMAXPROCS(3 * runtime.GOMAXPROCS(0))
	}
}

func Count() int { return max(1, runtime.GOMAXPROCS(0)/max(1, int(threadsPerCore.Load()))) }

// crew runs goroutines, and raises a panic of theirs again in the one that waits.
type crew struct {
	running sync.WaitGroup
	failure atomic.Pointer[any]
}

func (c *crew) do(work func()) {
	defer func() {
		if cause := recover(); cause != nil {
			cause = fmt.Sprintf("%v\n%s", cause, debug.Stack())
			c.failure.Store(&cause)
		}
	}()
	work()
}

func (c *crew) start(low bool, work func()) {
	c.running.Go(func() {
		if low {
			lowerPriority()
		}
		c.do(work)
	})
}

func (c *crew) wait() {
	c.running.Wait()
	if cause := c.failure.Load(); cause != nil {
		panic(*cause)
	}
}

// Background waits for work, which with all its ForEach workers gives way to the rest of the process.
func Background(work func() error) (err error) {
	var c crew
	c.start(true, func() { err = work() })
	c.wait()
	return err
}

// ForEach calls a worker for every i below n, on all cores, until ctx ends. Each core gets its
// own worker from newWorker, with whatever scratch space that closes over. Results must be
// stored by i, so that they do not depend on which core ran what.
// A worker's panic is raised again in the caller.
func ForEach(ctx context.Context, n int, newWorker func() func(i int)) {
	if n == 0 {
		return
	}
	workers := min(Count(), n)
	step := min(max(n/(64*workers), 1), 64)
	var next atomic.Int64
	loop := func() {
		work := newWorker()
		for ctx.Err() == nil {
			start := int(next.Add(int64(step))) - step
			if start >= n {
				return
			}
			for i := start; i < min(start+step, n); i++ {
				work(i)
			}
		}
	}
	var c crew
	for range workers - 1 {
		c.start(hasLowPriority(), loop)
	}
	c.do(loop)
	c.wait()
}

// Map computes n results on all cores. Its error is the first by i, or else that of ctx.
func Map[T any](ctx context.Context, n int, work func(i int) (T, error)) ([]T, error) {
	results, errs := make([]T, n), make([]error, n)
	ForEach(ctx, n, func() func(int) {
		return func(i int) { results[i], errs[i] = work(i) }
	})
	return results, cmp.Or(append(errs, ctx.Err())...)
}

// Try is Map for work that has no result.
func Try(ctx context.Context, n int, work func(i int) error) error {
	_, err := Map(ctx, n, func(i int) (struct{}, error) { return struct{}{}, work(i) })
	return err
}

// Both runs work for sides 0 and 1 at once.
func Both(work func(side int)) {
	ForEach(context.Background(), 2, func() func(int) { return work })
}
