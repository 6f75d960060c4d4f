package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"bilex/models/answer"
)

// idle drops a file for each abstract, waits until all are read, and then watches the daemon rest.
func (b *bench) idle(ctx context.Context) error {
	const filesPerFolder = 1000
	g, err := newGenerator(b.corpus)
	if err != nil {
		return err
	}
	return b.withDaemon(ctx, func(d *daemon) error {
		for n := range b.abstracts {
			folder, abstract := filepath.Join(d.data, "drop", fmt.Sprint(n/filesPerFolder)), g.abstract(n)
			if err := os.MkdirAll(folder, 0o700); err != nil {
				return err
			}
			if err := writeAbstract(filepath.Join(folder, fmt.Sprint(n, ".jsonl")), abstract); err != nil {
				return err
			}
		}
		err := d.await(ctx, time.Second, func() (bool, error) {
			status, err := d.Status(ctx)
			return status.Documents == b.abstracts && status.Queue == 0, err
		})
		if err != nil {
			return err
		}
		if err := d.Reestimate(ctx, "", func(answer.Progress) {}); err != nil {
			return err
		}
		rest := func() error { return sleep(ctx, b.rest) }
		seconds, processor, err := d.spend(fmt.Sprintf("at rest with %d files", b.abstracts), rest)
		if err == nil {
			figure("share of one core", 100*processor/seconds, "%")
		}
		return err
	})
}
