// Train computes the tagger and lemmatiser weights that bilexd embeds, and prints their
// accuracy. From the project's root:
//
//	go run ./index/text/train $BILEX_CORPORA/treebank [LANG...]
//
// The folder holds LANG.train.conllu.gz and LANG.test.conllu.gz, and may hold
// LANG-biomedical.train.conllu.gz, whose tags are used too. Raise text.Version afterwards.
package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"os"
	"path/filepath"

	"bilex/index/text"
	"bilex/storage/record"
)

func main() {
	out := flag.String("out", "index/text/weights", "the folder to write to")
	flag.Parse()
	log.SetFlags(0)
	if flag.NArg() == 0 {
		log.Fatal("usage: train [-out DIR] TREEBANKS [LANG...]")
	}
	langs := flag.Args()[1:]
	if len(langs) == 0 {
		for _, lang := range text.Tagged() {
			langs = append(langs, string(lang))
		}
	}
	for _, lang := range langs {
		if err := train(flag.Arg(0), lang, *out); err != nil {
			log.Fatal(err)
		}
	}
}

func train(folder, lang, out string) error {
	profile := text.For(record.Lang(lang))
	general, err := read(profile, filepath.Join(folder, lang+".train.conllu.gz"))
	if err != nil {
		return err
	}
	test, err := read(profile, filepath.Join(folder, lang+".test.conllu.gz"))
	if err != nil {
		return err
	}
	banks := []*text.Treebank{general}
	if medical, err := read(profile, filepath.Join(folder, lang+"-biomedical.train.conllu.gz")); err == nil {
		medical.TagsOnly, banks = true, append(banks, medical)
	} else if !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	var weights bytes.Buffer
	score, err := profile.Train(&weights, test, banks...)
	if err != nil {
		return err
	}
	fmt.Printf("%s: %d test words, tags %.1f%%, lemmas %.1f%%, genitive F1 %.1f, %d kB\n",
		lang, score.Words, score.Tags, score.Lemmas, score.Genitives, weights.Len()/1000)
	return os.WriteFile(filepath.Join(out, lang+".zst"), weights.Bytes(), 0o644)
}

func read(profile *text.Profile, path string) (*text.Treebank, error) {
	packed, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	r, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	bank, err := profile.ReadTreebank(r)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return bank, nil
}
