package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"

	"bilex/daemon/api"
)

// peers builds every model from the corpus, and gives the batch aligners the sentence pairs that bilex found.
func (b *bench) peers(ctx context.Context) error {
	g, err := newGenerator(b.corpus)
	if err != nil {
		return err
	}
	var whole, aligning float64
	var sentences bytes.Buffer
	err = b.withDaemon(ctx, func(d *daemon) (err error) {
		whole, _, err = d.spend("ingest and estimate every model", func() error {
			if err := d.ctl(ctx, "ingest", b.corpus); err != nil {
				return err
			}
			return d.ctl(ctx, "reestimate")
		})
		if err != nil {
			return err
		}
		if err := d.printSizes(); err != nil {
			return err
		}
		align := func() error { return d.ctl(ctx, "reestimate", "--model", "parallel") }
		if aligning, _, err = d.spend("reestimate --model parallel", align); err != nil {
			return err
		}
		export := api.Export{What: "sentences", Format: "tsv"}
		export.Pair = g.pair
		if _, err := d.Export(ctx, export, &sentences); err != nil {
			return err
		}
		return d.printDropToAnswer(ctx, g.pair, g)
	})
	if err != nil {
		return err
	}
	bitext, links := filepath.Join(b.folder, "bitext"), filepath.Join(b.folder, "links")
	if err := os.WriteFile(bitext, tokenised(sentences.String()), 0o600); err != nil {
		return err
	}
	for _, peer := range [][][]string{
		{{"fast_align", "-i", bitext, "-d", "-o", "-v"}, {"fast_align", "-i", bitext, "-d", "-o", "-v", "-r"}},
		{{"eflomal-align", "-i", bitext, "-f", links + ".forward", "-r", links + ".reverse"}},
	} {
		if err := comparePeer(ctx, peer, whole, aligning); err != nil {
			return err
		}
	}
	return nil
}

var token = regexp.MustCompile(`[\pL\pN_]+|\S`)

// tokenised turns exported sentences into the aligners' input: lower-case tokens, and "|||" between the sides.
func tokenised(export string) (bitext []byte) {
	for _, row := range strings.Split(strings.ToLower(export), "\n")[1:] {
		if cells := strings.Split(row, "\t"); len(cells) >= 3 {
			source := strings.Join(token.FindAllString(cells[1], -1), " ")
			target := strings.Join(token.FindAllString(cells[2], -1), " ")
			bitext = fmt.Appendf(bitext, "%s ||| %s\n", source, target)
		}
	}
	return bitext
}

// comparePeer runs the calls that align both directions.
func comparePeer(ctx context.Context, calls [][]string, whole, aligning float64) error {
	name, kilobytes := calls[0][0], int64(0)
	if _, err := exec.LookPath(name); err != nil {
		fmt.Println(name, "is not on PATH")
		return nil
	}
	seconds, err := timed(func() error {
		for _, call := range calls {
			state, err := command(ctx, name, call[1:]...)
			if err != nil {
				return err
			}
			kilobytes = max(kilobytes, state.SysUsage().(*syscall.Rusage).Maxrss)
		}
		return nil
	})
	if err == nil {
		figure(name+", both directions", seconds, "s")
		figure(name+", peak memory", float64(kilobytes)/1024, "MB")
		figure("  reestimate --model parallel is faster by", seconds/aligning, "times")
		figure("  ingesting and estimating every model is faster by", seconds/whole, "times")
	}
	return err
}
