package ctl

import (
	"context"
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
	return progressbar.NewOptions64(size, progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSetVisibility(onTerminal()),
		progressbar.OptionClearOnFinish(), progressbar.OptionSetPredictTime(false), progressbar.OptionSetWidth(30),
		progressbar.OptionSetSpinnerChangeInterval(0))
}

// wait is a call under way. Its bar shows only if the answer is slow in coming.
type wait struct {
	done atomic.Int64
	end  func()
}

func beginWait(doing string, size int64) *wait {
	w, ended := new(wait), make(chan struct{})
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
				_ = bar.Set64(min(w.done.Load(), size-1)) // the last of it has yet to be stored
			}
		}
	})
	w.end = sync.OnceFunc(func() { close(ended); drawing.Wait() })
	return w
}

// Write counts what has been sent.
func (w *wait) Write(p []byte) (int, error) {
	w.done.Add(int64(len(p)))
	return len(p), nil
}

// endingWriter ends a wait before the answer is printed.
type endingWriter struct {
	wait *wait
	out  io.Writer
}

func (e endingWriter) Write(p []byte) (int, error) {
	e.wait.end()
	return e.out.Write(p)
}

// patientClient shows progress during the calls that can take long.
type patientClient struct{ *api.Client }

func (c patientClient) Ingest(ctx context.Context, upload api.Upload, file io.Reader) (api.Ingested, error) {
	info, err := os.Stat(upload.Name)
	if err != nil || !info.Mode().IsRegular() || info.Size() == 0 { // a pipe's source may be drawing its own
		return c.Client.Ingest(ctx, upload, file)
	}
	w := beginWait(plain(filepath.Base(upload.Name)), info.Size())
	defer w.end()
	return c.Client.Ingest(ctx, upload, io.TeeReader(file, w))
}

func (c patientClient) Import(ctx context.Context, i api.Import, file io.Reader) (record.ResourceInfo, error) {
	defer beginWait("importing", unknownSize).end()
	return c.Client.Import(ctx, i, file)
}

func (c patientClient) Report(ctx context.Context, r api.Report, out io.Writer) error {
	w := beginWait("gathering proposals", unknownSize)
	defer w.end()
	return c.Client.Report(ctx, r, endingWriter{w, out})
}

func (c patientClient) Export(ctx context.Context, e api.Export, out io.Writer) ([]string, error) {
	w := beginWait("exporting", unknownSize)
	defer w.end()
	return c.Client.Export(ctx, e, endingWriter{w, out})
}

func (c patientClient) EvalLexicon(ctx context.Context, e api.Evaluation) (answer.LexiconEvaluation, error) {
	defer beginWait("scoring", unknownSize).end()
	return c.Client.EvalLexicon(ctx, e)
}

func (c patientClient) EvalSearch(ctx context.Context, s api.Search) (answer.SearchScore, error) {
	defer beginWait("scoring", unknownSize).end()
	return c.Client.EvalSearch(ctx, s)
}

func (c patientClient) Verify(ctx context.Context, repair bool) (answer.Verdict, error) {
	defer beginWait("counting", unknownSize).end()
	return c.Client.Verify(ctx, repair)
}

func (c patientClient) Backup(ctx context.Context, folder string) (api.Backup, error) {
	defer beginWait("copying", unknownSize).end()
	return c.Client.Backup(ctx, folder)
}
