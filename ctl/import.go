package ctl

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"net/http"
	"path/filepath"
	"slices"

	"github.com/urfave/cli/v2"

	"bilex/daemon/api"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

func importCommand() *cli.Command {
	return &cli.Command{
		Name:      "import",
		ArgsUsage: "dictionary|thesaurus|reference|subwords|rules|glossary FILE...",
		Usage:     "add a resource, or a new edition of the one of that name",
		Description: "All of it is imported, or none.\n" +
			"It takes effect with the next re-estimation, which starts by itself.\n" +
			"Several files, a folder or an archive make one resource: MRCONSO.RRF with MRREL.RRF, say.\n" +
			"A thesaurus with the same ids as another, but in a further language, adds that language to it.\n" +
			"For a new edition of a thesaurus, import lists the accepted terms that the edition now has,\n" +
			"and those whose concept is gone.\n" +
			"With --qrels, a reference's FILE holds topics, and pairs are derived from their relevant abstracts.\n" +
			"A glossary's FILE has two columns of terms, or is one that `export glossary` wrote.\n" +
			"Its entries join your glossary at once, and are not listed as a resource.",
		Flags: pairFlags(
			qrelsFlag(),
			textFlag("name", "call it `NAME`", "the first file's base name"),
			&cli.StringSliceFlag{Name: "languages", Usage: "keep only the terms in `LANGS`, such as de,en"},
			&cli.StringSliceFlag{
				Name:    "source",
				Aliases: []string{"sources"},
				Usage:   "keep only these `SOURCES` of UMLS, such as MSH,MSHGER",
			},
			textFlag("lang", "assume `LANG` for terms that name no language", ""),
			encodingFlag(),
			switchFlag("separate", "keep the thesaurus apart from others with the same ids"),
			switchFlag("dry-run", "show what it would give, and store nothing"),
			formatFlag(),
		),
		Action: action(runImport),
	}
}

func runImport(c *call) error {
	if c.NArg() < 2 {
		return refusal.Mistakef("import takes a kind of resource and a file: see `%s --help`", c.Command.HelpName)
	}
	if c.Args().First() == "glossary" {
		return runImportGlossary(c)
	}
	paths := c.Args().Tail()
	if slices.Contains(paths, "-") && (c.String("name") == "" || len(paths) > 1) {
		return refusal.Mistakef("a resource from standard input needs --name, and takes no other files")
	}
	first, err := filepath.Abs(paths[0])
	if err != nil {
		return err
	}
	request := api.Import{
		Kind:      record.ResourceKind(c.Args().First()),
		Name:      cmp.Or(c.String("name"), filepath.Base(first)),
		File:      filepath.Base(first),
		Encoding:  c.String("encoding"),
		Lang:      c.String("lang"),
		Languages: c.StringSlice("languages"),
		Sources:   c.StringSlice("source"),
		Separate:  c.Bool("separate"),
		DryRun:    c.Bool("dry-run"),
	}
	if err := refusal.OneOf("kind of resource", request.Kind, record.ResourceKinds()...); err != nil {
		return err
	}
	send := importFiles
	if c.IsSet("qrels") {
		send = importJudged
	}
	info, err := send(c, request, paths)
	if err != nil {
		return err
	}
	for _, note := range info.Notes {
		remark("%s", note)
	}
	if request.DryRun {
		remark("this was a dry run: nothing is stored")
	} else {
		remark("it takes effect with the next re-estimation: wait a little, or run `bilexctl reestimate`")
	}
	return c.print(info, resourceTable(info), nil)
}

func importFiles(c *call, request api.Import, paths []string) (info record.ResourceInfo, err error) {
	if c.IsSet("from") || c.IsSet("to") {
		if len(request.Languages) > 0 || !c.IsSet("from") {
			return info, refusal.Mistakef("give either --languages, or --from and perhaps --to")
		}
		request.Languages = []string{c.String("from"), cmp.Or(c.String("to"), string(record.English))}
	}
	files, err := resourceFiles(paths)
	if err != nil {
		return info, err
	}
	if len(files) == 1 {
		err = withFile(files[0], func(_ string, file io.Reader) error {
			request.File = filepath.Base(files[0])
			info, err = c.client.Import(c.ctx, request, file)
			return inFile(files[0], err)
		})
		return info, err
	}
	archive, err := streamAsTar(files)
	if err != nil {
		return info, err
	}
	defer func() { _ = archive.Close() }()
	return c.client.Import(c.ctx, request, archive)
}

func importJudged(c *call, request api.Import, paths []string) (info record.ResourceInfo, err error) {
	otherFlags := request.DryRun || request.Lang != "" || len(request.Languages)+len(request.Sources) > 0
	if request.Kind != record.Reference || len(paths) > 1 || otherFlags {
		return info, refusal.Mistakef("--qrels goes with `import reference` and one file, " +
			"and with no flags but --from, --to and --name")
	}
	files, err := c.readJudgedTopics()
	if files.Topics.Name = paths[0]; err == nil {
		files.Topics.Content, err = readFile(paths[0])
	}
	if err != nil {
		return info, err
	}
	return c.client.ImportJudged(c.ctx, api.ImportJudged{Options: c.options(), Name: request.Name, Judged: files})
}

// inFile adds the path to an error, if the error is that the daemon could not read that file.
func inFile(path string, err error) error {
	if isUnreadable(err) {
		return fmt.Errorf("%s: %w", path, err)
	}
	return err
}

// isUnreadable reports whether the daemon refused a file for its content.
func isUnreadable(err error) bool {
	refused, ok := errors.AsType[*api.Error](err)
	return ok && refused.Status == http.StatusUnprocessableEntity
}
