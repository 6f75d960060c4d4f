package ctl

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/url"
	"os"
	"os/signal"
	"strings"
	"syscall"
	"time"

	"github.com/urfave/cli/v2"

	"bilex/ctl/harvest"
	"bilex/daemon/api"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

func harvestCommand() *cli.Command {
	return &cli.Command{Name: "harvest", ArgsUsage: "pubmed [QUERY] | oai URL", Usage: "fetch new abstracts from PubMed or an OAI-PMH repository into a drop folder",
		Description: "It needs no daemon, and is the only command that opens a connection to anything else.\n" +
			"It can be interrupted at any moment. The same call again fetches only what is missing, new or revised.\n" +
			"An NCBI key in $NCBI_API_KEY makes PubMed three times as fast.",
		Flags: []cli.Flag{&cli.StringFlag{Name: "into", Usage: "write the files, and how far it has got, in `DIR`"},
			&cli.StringFlag{Name: "lang", Usage: "pubmed: fetch the articles that are written in `LANG`"},
			&cli.StringFlag{Name: "query", Usage: "pubmed: fetch only those that `QUERY` finds, in PubMed's syntax"},
			&cli.StringFlag{Name: "email", Usage: "pubmed: tell NCBI to write to `ADDRESS` before it blocks you", DefaultText: "$NCBI_EMAIL"},
			&cli.StringFlag{Name: "url", Usage: "pubmed: ask the E-utilities at `URL`", DefaultText: "NCBI's"},
			&cli.StringFlag{Name: "set", Usage: "oai: fetch only the set `NAME`"},
			&cli.StringFlag{Name: "metadata", Usage: "oai: ask for the format `PREFIX`: Dublin Core, or JATS as the repository names it", Value: "oai_dc"},
			&cli.StringFlag{Name: "since", Usage: "fetch what was published (pubmed) or changed (oai) on `DATE` or later; a year will do"},
			&cli.StringFlag{Name: "until", Usage: "fetch what was published or changed on `DATE` or earlier"},
			formatFlag()},
		Action: action(runHarvest)}
}

// harvested is a file that a harvest wrote.
type harvested struct {
	File    string `json:"file"`
	Records int    `json:"records"`
}

func runHarvest(c *call) error {
	files, t, records := []harvested{}, newTable("file", "records"), 0
	progress := new(harvestProgress)
	h := &harvest.Harvest{Into: c.String("into"), Agent: "bilex/" + api.Version, Progress: progress.show,
		Remark: func(message string) { progress.clear(); remark("%s", message) },
		Wrote: func(file string, n int) {
			files = append(files, harvested{file, n})
			t.add(file, n)
			records += n
		}}
	run, err := c.harvester(h)
	if err != nil {
		return err
	}
	ctx, stop := signal.NotifyContext(c.ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	err = run(ctx)
	progress.clear()
	if ctx.Err() != nil {
		err = errors.New("interrupted: the same call goes on from here")
	}
	return errors.Join(err, c.print(files, t, func() {
		if err == nil || records > 0 {
			c.printf("wrote %s to %s in %s\n", counted(records, "record"), counted(len(files), "file"), plain(h.Into))
		}
	}))
}

// harvester checks the call, and returns what carries it out.
func (c *call) harvester(h *harvest.Harvest) (run func(context.Context) error, err error) {
	source := c.Args().First()
	if err := refusal.OneOf("source to harvest", cmp.Or(source, "none"), "pubmed", "oai"); err != nil {
		return nil, err
	} else if h.Into == "" {
		return nil, refusal.Mistake("give a drop folder, or a folder inside one, with --into DIR")
	}
	for _, name := range map[string][]string{"pubmed": {"set", "metadata"}, "oai": {"lang", "query", "email", "url"}}[source] {
		if c.IsSet(name) {
			return nil, refusal.Mistakef("--%s does not go with `harvest %s`", name, source)
		}
	}
	var untilErr error
	h.Since, _, err = parsePeriod("since", c.String("since"))
	if _, h.Until, untilErr = parsePeriod("until", c.String("until")); cmp.Or(err, untilErr) != nil {
		return nil, cmp.Or(err, untilErr)
	} else if !h.Until.IsZero() && h.Until.Before(h.Since) {
		return nil, refusal.Mistake("--until is before --since")
	}
	if source == "oai" {
		o := harvest.OAI{URL: c.Args().Get(1), Set: c.String("set"), Metadata: c.String("metadata")}
		return func(ctx context.Context) error { return h.OAI(ctx, o) }, cmp.Or(c.exactly(2, "oai and a repository's base URL"), checkURL(o.URL))
	}
	p := harvest.PubMed{URL: cmp.Or(c.String("url"), harvest.EUtilities), Query: strings.TrimSpace(c.String("query") + " " + strings.Join(c.Args().Tail(), " ")),
		Email: cmp.Or(c.String("email"), os.Getenv("NCBI_EMAIL")), Key: strings.TrimSpace(os.Getenv("NCBI_API_KEY"))}
	if p.Lang, err = record.ParseLang(c.String("lang")); err != nil {
		return nil, refusal.Mistakef("give the articles' language with --lang: %v", err)
	} else if p.Email == "" {
		remark("NCBI asks for an address to write to if there is trouble: give one with --email or $NCBI_EMAIL")
	}
	return func(ctx context.Context) error { return h.PubMed(ctx, p) }, checkURL(p.URL)
}

func checkURL(address string) error {
	if u, err := url.Parse(address); err != nil || u.Scheme != "http" && u.Scheme != "https" || u.Host == "" {
		return refusal.Mistakef("%q is not an address such as https://journal.example.org/oai", address)
	}
	return nil
}

// parsePeriod returns the first and the last day of a year, a month or a day.
func parsePeriod(flag, text string) (first, last time.Time, err error) {
	if text == "" {
		return first, last, nil
	}
	for layout, length := range map[string][3]int{"2006": {1, 0, 0}, "2006-01": {0, 1, 0}, time.DateOnly: {0, 0, 1}} {
		if first, err = time.Parse(layout, strings.ReplaceAll(text, "/", "-")); err == nil {
			return first, first.AddDate(length[0], length[1], length[2]-1), nil
		}
	}
	return first, last, refusal.Mistakef("--%s is %q, but should be a date such as 2024, 2024-03 or 2024-03-31", flag, text)
}

// harvestProgress is one line that is written over on a terminal, and a line now and then elsewhere.
type harvestProgress struct {
	shown time.Time
}

func (p *harvestProgress) show(done, total int) {
	const logEvery = 10 * time.Second
	text := counted(done, "record")
	if total >= done {
		text = fmt.Sprintf("%d of %s (%d%%)", done, counted(total, "record"), 100*done/max(1, total))
	}
	if onTerminal() {
		fmt.Fprint(os.Stderr, "\r\x1b[K", text)
	} else if time.Since(p.shown) >= logEvery {
		p.shown = time.Now()
		remark("%s", text)
	}
}

func (p *harvestProgress) clear() {
	if onTerminal() {
		fmt.Fprint(os.Stderr, "\r\x1b[K")
	}
}
