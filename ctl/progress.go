package ctl

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"sync"
	"sync/atomic"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"bilex/daemon/api"
	"bilex/models/answer"
	"bilex/storage/record"
)

const unknownSize = -1

func onTerminal() bool { return term.IsTerminal(int(os.Stderr.Fd())) }

// newBar returns a progress bar that shows on a terminal and nowhere else. With unknownSize it is a spinner.
func newBar(size int64) *progressbar.ProgressBar {
	return progressbar.NewOptions64(size,
		progressbar.OptionSetWriter(os.Stderr),
		progressbar.OptionSetVisibility(onTerminal()),
		progressbar.OptionClearOnFinish(),
		progressbar.OptionSetPredictTime(false),
		progressbar.OptionSetWidth(30),
		progressbar.OptionSetSpinnerChangeInterval(0),
	)
}

// progressLine counts units of work. On a terminal it rewrites one line. Elsewhere it logs a line every ten seconds.
type progressLine struct {
	unit  string
	shown time.Time
}

// show reports the progress. A total below done means that the total is unknown.
func (p *progressLine) show(done, total int) {
	const logEvery = 10 * time.Second
	text := counted(done, p.unit)
	if total >= done {
		text = fmt.Sprintf("%d of %s (%d%%)", done, counted(total, p.unit), 100*done/max(1, total))
	}
	if onTerminal() {
		clearProgressLine()
		fmt.Fprint(os.Stderr, text)
	} else if done > 0 && time.Since(p.shown) >= logEvery {
		p.shown = time.Now()
		remark("%s", text)
	}
}

func clearProgressLine() {
	if onTerminal() {
		fmt.Fprint(os.Stderr, "\r\x1b[K")
	}
}

// indicator is a bar or spinner for a request to the daemon. It appears if the request takes over half a second.
type indicator struct {
	done atomic.Int64
	end  func()
}

func startIndicator(doing string, size int64) *indicator {
	w, ended := new(indicator), make(chan struct{})
	var drawing sync.WaitGroup
	drawing.Go(func() {
		var bar *progressbar.ProgressBar
		for pause := 500 * time.Millisecond; ; pause = 100 * time.Millisecond {
			select {
			case <-ended:
				if bar != nil {
					_ = bar.Finish()
				}
				return
			case <-time.After(pause):
			}
			if bar == nil {
				bar = newBar(size)
				bar.Describe(doing)
			}
			if size == unknownSize {
				_ = bar.Add(1)
			} else {
				_ = bar.Set64(min(w.done.Load(), size-1)) // not 100% until the daemon has stored it
			}
		}
	})
	w.end = sync.OnceFunc(func() { close(ended); drawing.Wait() })
	return w
}

// Write counts what has been sent.
func (w *indicator) Write(p []byte) (int, error) {
	w.done.Add(int64(len(p)))
	return len(p), nil
}

// indicatorEndingWriter removes an indicator before the first byte of the answer is printed.
type indicatorEndingWriter struct {
	indicator *indicator
	out       io.Writer
}

func (e indicatorEndingWriter) Write(p []byte) (int, error) {
	e.indicator.end()
	return e.out.Write(p)
}

// progressClient shows progress during the calls that can take long.
type progressClient struct{ *api.Client }

func (c progressClient) Ingest(ctx context.Context, upload api.Upload, file io.Reader) (api.Ingested, error) {
	info, err := os.Stat(upload.Name)
	if err != nil || !info.Mode().IsRegular() || info.Size() == 0 { // a pipe's writer may draw a bar of its own
		return c.Client.Ingest(ctx, upload, file)
	}
	w := startIndicator(plain(filepath.Base(upload.Name)), info.Size())
	defer w.end()
	return c.Client.Ingest(ctx, upload, io.TeeReader(file, w))
}

func (c progressClient) Import(ctx context.Context, i api.Import, file io.Reader) (record.ResourceInfo, error) {
	defer startIndicator("importing", unknownSize).end()
	return c.Client.Import(ctx, i, file)
}

func (c progressClient) Report(ctx context.Context, r api.Report, out io.Writer) error {
	w := startIndicator("gathering proposals", unknownSize)
	defer w.end()
	return c.Client.Report(ctx, r, indicatorEndingWriter{w, out})
}

func (c progressClient) Export(ctx context.Context, e api.Export, out io.Writer) ([]string, error) {
	w := startIndicator("exporting", unknownSize)
	defer w.end()
	return c.Client.Export(ctx, e, indicatorEndingWriter{w, out})
}

func (c progressClient) EvalLexicon(ctx context.Context, e api.Evaluation) (answer.LexiconEvaluation, error) {
	defer startIndicator("scoring", unknownSize).end()
	return c.Client.EvalLexicon(ctx, e)
}

func (c progressClient) EvalSearch(ctx context.Context, s api.Search) (answer.SearchScore, error) {
	defer startIndicator("scoring", unknownSize).end()
	return c.Client.EvalSearch(ctx, s)
}

func (c progressClient) Verify(ctx context.Context, repair bool) (answer.Verdict, error) {
	defer startIndicator("counting", unknownSize).end()
	return c.Client.Verify(ctx, repair)
}

func (c progressClient) Backup(ctx context.Context, folder string) (api.Backup, error) {
	defer startIndicator("copying", unknownSize).end()
	return c.Client.Backup(ctx, folder)
}
