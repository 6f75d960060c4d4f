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

// SpareThreads raises GOMAXPROCS above the number of cores, while ForEach still starts one worker per core. A request
// then need not wait for the Go scheduler to preempt a long computation, which takes up to 10 ms each time, and the
// kernel can run it ahead of Background work.
func SpareThreads() {
	if threadsPerCore.CompareAndSwap(0, 3) {
		runtime.GOMAXPROCS(3 * runtime.GOMAXPROCS(0))
	}
}

// Count returns the number of cores, which is how many workers ForEach starts.
func Count() int { return max(1, runtime.GOMAXPROCS(0)/max(1, int(threadsPerCore.Load()))) }

// workerGroup runs goroutines. If one panics, wait panics with the same cause.
type workerGroup struct {
	running sync.WaitGroup
	failure atomic.Pointer[any]
}

func (c *workerGroup) do(work func()) {
	defer func() {
		if cause := recover(); cause != nil {
			cause = fmt.Sprintf("%v\n%s", cause, debug.Stack())
			c.failure.Store(&cause)
		}
	}()
	work()
}

func (c *workerGroup) start(low bool, work func()) {
	c.running.Go(func() {
		if low {
			lowerPriority()
		}
		c.do(work)
	})
}

func (c *workerGroup) wait() {
	c.running.Wait()
	if cause := c.failure.Load(); cause != nil {
		panic(*cause)
	}
}

// Background runs work, and any ForEach workers that it starts, at a low priority. It returns when work does.
func Background(work func() error) (err error) {
	var c workerGroup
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
	var c workerGroup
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
