package main

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
)

// resources re-estimates the German corpus with Ding and MeSH loaded, with another release and with today's programs.
func (b *bench) resources(ctx context.Context) error {
	if b.beside == "" {
		return errNoRelease
	}
	b.corpus = filepath.Join(b.corpora, "corpus/de-en.jsonl.gz")
	b.dictionary = filepath.Join(b.corpora, "dictionary/de-en.tsv.gz")
	b.thesaurus = filepath.Join(b.corpora, "thesaurus/mesh.tsv.gz")
	g, err := newGenerator(b.corpus)
	if err := cmp.Or(err, b.build(ctx)); err != nil {
		return err
	}
	var other, today results
	measure := func(programs, data string, r *results) error {
		fmt.Println("the programs in", programs)
		return b.withPrograms(ctx, programs, data, func(d *daemon) error {
			if err := d.ctl(ctx, "ingest", b.corpus); err != nil {
				return err
			}
			for _, name := range []string{"re-estimate", "again, after one more abstract"} {
				seconds, processor, err := d.spend(name, func() error { return d.ctl(ctx, "reestimate") })
				if err := cmp.Or(err, d.addAbstract(ctx, g)); err != nil {
					return err
				}
				*r = append(*r, result{name, seconds, "s"}, result{"  processor time", processor, "s"})
			}
			return nil
		})
	}
	if err := measure(b.beside, "resources-other", &other); err != nil {
		return err
	}
	if err := measure(b.folder, "resources-today", &today); err != nil {
		return err
	}
	printBeside(other, today)
	return nil
}
