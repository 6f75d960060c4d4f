package ctl

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"bilex/daemon/api"
	"bilex/storage/record"
	"bilex/storage/refusal"
	"bilex/watch"
)

// previewLetters is how much of a text a dry run prints for people. JSON has all of it.
const previewLetters = 100

func ingestCommand() *cli.Command {
	return &cli.Command{
		Name:      "ingest",
		ArgsUsage: "PATH...",
		Usage:     "store the abstracts in files, folders or (-) standard input",
		Description: "Returns once they are stored and can be searched. A bad record is reported, and the rest\n" +
			"of its file is stored. The command fails only if a file gave nothing at all.",
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "collection", Value: "default", Usage: "label them with `NAME`"},
			textFlag("lang", "assume `LANG` for text whose language is neither named nor detected", ""),
			encodingFlag(),
			switchFlag("dry-run", "show what each file would give, and store nothing"),
			&cli.UintFlag{Name: "show", Value: 3, Usage: "in a dry run, print the first `N` abstracts of each file"},
			formatFlag(),
		},
		Action: action(runIngest),
	}
}

func runIngest(c *call) error {
	if c.NArg() == 0 {
		return refusal.Mistakef("give files, folders or -: see `bilexctl ingest --help`")
	}
	if c.IsSet("show") && !c.Bool("dry-run") {
		return refusal.Mistakef("--show goes with --dry-run")
	}
	upload := api.Upload{
		Collection: c.String("collection"),
		Lang:       c.String("lang"),
		Encoding:   c.String("encoding"),
		DryRun:     c.Bool("dry-run"),
		Show:       int(c.Uint("show")),
	}
	paths, err := filesUnder(c.Args().Slice())
	if err != nil {
		return err
	}
	results, failed := []api.Ingested{}, 0
	t := newTable("file", "added", "revised", "unchanged", "removed", "skipped", "rejected")
	for _, path := range paths {
		var r api.Ingested
		err := withFile(path, func(name string, file io.Reader) (err error) {
			upload.Name = name
			r, err = c.client.Ingest(c.ctx, upload, file)
			return err
		})
		if _, local := errors.AsType[*fs.PathError](err); local {
			remark("%v", err)
			failed++
			continue
		}
		if err != nil {
			return err
		}
		remarkOnProblems(path, r.Rejection)
		if r.Count > 0 && r.Tally == (record.Tally{}) {
			failed++
		}
		results = append(results, r)
		if r.Preview != nil && c.String("format") == "text" {
			c.printPreview(path, r.Preview)
		}
		t.add(path, r.Added, r.Revised, r.Unchanged, r.Removed, r.Skipped, r.Count)
	}
	if upload.DryRun {
		remark("this was a dry run: nothing is stored")
	}
	if err := c.print(results, t, nil); err != nil || failed == 0 {
		return err
	}
	return fmt.Errorf("%s could not be read", counted(failed, "file"))
}

// remarkOnProblems reports the records of a file that were refused, and the warnings about it.
func remarkOnProblems(path string, r record.Rejection) {
	for _, p := range r.Problems {
		remark("%s: %v", path, p)
	}
	if more := r.Count - len(r.Problems); more > 0 {
		remark("%s: and %s more", path, counted(more, "problem"))
	}
	for _, p := range r.Warnings {
		remark("%s: warning: %v", path, p)
	}
	if more := r.Warned - len(r.Warnings); more > 0 {
		remark("%s: and %s more", path, counted(more, "warning"))
	}
}

func (c *call) printPreview(path string, p *api.Preview) {
	if len(p.Formats) == 0 {
		return
	}
	summary := plain(path) + ": " + strings.Join(p.Formats, ", ")
	for _, lang := range slices.Sorted(maps.Keys(p.Languages)) {
		summary += fmt.Sprintf("; %d in %s", p.Languages[lang], lang)
	}
	c.printf("%s\n\n", summary)
	for _, a := range p.Abstracts {
		c.printf("%s\n", plain(a.ID))
		for _, lang := range a.Languages() {
			for _, part := range [][2]string{{"title", a.Title[lang]}, {"text", a.Text[lang]}} {
				if text := strings.Join(strings.Fields(plain(part[1])), " "); text != "" {
					c.printf("  %s %-5s  %s\n", lang, part[0], shortened(text, previewLetters))
				}
			}
		}
		c.printf("\n")
	}
}

// filesUnder replaces each folder with the files in it that are not hidden.
func filesUnder(paths []string) (files []string, err error) {
	for _, path := range paths {
		if info, err := os.Stat(path); err != nil || !info.IsDir() {
			files = append(files, path)
			continue
		}
		before := len(files)
		err := fs.WalkDir(os.DirFS(path), ".", func(inner string, entry fs.DirEntry, err error) error {
			switch hidden := inner != "." && watch.IsSideFile(filepath.Base(inner)); {
			case err != nil:
				return err
			case hidden && entry.IsDir():
				return fs.SkipDir
			case !hidden && entry.Type().IsRegular():
				files = append(files, filepath.Join(path, inner))
			}
			return nil
		})
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		if len(files) == before {
			remark("%s holds no files", path)
		}
	}
	return files, nil
}

// withFile opens a file, or standard input for "-", and passes it on with its full name.
func withFile(path string, use func(name string, file io.Reader) error) error {
	if path == "-" {
		return use(path, io.NopCloser(os.Stdin))
	}
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return &fs.PathError{Op: "read", Path: path, Err: errors.New("it is a folder, not a file")}
	}
	name, err := filepath.Abs(path)
	if err != nil {
		return err
	}
	return use(name, io.NopCloser(file))
}
