package ctl

import (
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

func onTerminal() bool { return term.IsTerminal(int(os.Stderr.Fd())) }

// newBar returns a progress bar that shows on a terminal and nowhere else. A size of -1 is unknown.
func newBar(size int64) *progressbar.ProgressBar {
	return progressbar.NewOptions64(size, progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSetVisibility(onTerminal()),
		progressbar.OptionClearOnFinish(), progressbar.OptionSetPredictTime(false), progressbar.OptionSetWidth(30),
		progressbar.OptionSetSpinnerChangeInterval(0))
}

// spinner shows that the daemon is at work on something whose length is not known.
type spinner struct{ stop func() }

// spin starts a spinner. A quick answer comes before it shows.
func spin(doing string) spinner {
	done := make(chan struct{})
	var running sync.WaitGroup
	running.Go(func() {
		var bar *progressbar.ProgressBar
		for pause := 500 * time.Millisecond; ; pause = 100 * time.Millisecond {
			select {
			case <-done:
				if bar != nil {
					_ = bar.Finish()
				}
				return
			case <-time.After(pause):
			}
			if bar == nil {
				bar = newBar(-1)
				bar.Describe(doing)
			}
			_ = bar.Add(1)
		}
	})
	return spinner{sync.OnceFunc(func() { close(done); running.Wait() })}
}

// until returns w with the spinner stopping before the first write.
func (s spinner) until(w io.Writer) io.Writer { return spinnerStopper{s, w} }

type spinnerStopper struct {
	spinner
	w io.Writer
}

func (s spinnerStopper) Write(p []byte) (int, error) {
	s.stop()
	return s.w.Write(p)
}
