package ctl

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/mail"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/urfave/cli/v2"

	"bilex/ctl/harvest"
	"bilex/daemon/api"
	"bilex/models/answer"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

func setupCommand() *cli.Command {
	return &cli.Command{
		Name:  "setup",
		Usage: "fill a new store with MeSH, a language's names for it, and recent abstracts",
		Description: "It downloads from NLM, Wikidata and PubMed, and goes on without a source that fails.\n" +
			"It can be interrupted. Run it again to finish what is missing and to fetch newer abstracts.\n" +
			"An NCBI key in $NCBI_API_KEY allows more requests to PubMed.",
		Flags: []cli.Flag{
			textFlag("lang", "learn to translate between English and `LANG`", ""),
			textFlag("email", "give Wikidata and NCBI `ADDRESS`, where they can reach you", ""),
			textFlag("since", "fetch the abstracts published on `DATE` or later", "two years before the first run"),
			&cli.StringSliceFlag{
				Name:  "without",
				Usage: "leave out these `SOURCES`: " + strings.Join(setupSources, ", "),
			},
			switchFlag("refresh", "fetch MeSH and its names again, and replace those in the store"),
			textFlag("into", "keep downloads and progress in `DIR`, which is for this store alone",
				"setup in the data folder"),
			textFlag("mesh-url", "download MeSH's XML files from the folder at `URL`", "NLM's"),
			textFlag("wikidata-url", "send the SPARQL queries to `URL`", "Wikidata's"),
			textFlag("pubmed-url", "ask the E-utilities at `URL`", "NCBI's"),
			formatFlag(),
		},
		Action: action(runSetup),
	}
}

type setupOptions struct {
	lang        record.Lang
	email       string
	since       time.Time // zero unless given
	without     []string
	refresh     bool
	folder      string
	meshURL     string
	wikidataURL string
	pubMedURL   string
}

func (c *call) setupOptions() (o setupOptions, err error) {
	o = setupOptions{
		email:       c.String("email"),
		without:     c.StringSlice("without"),
		refresh:     c.Bool("refresh"),
		folder:      c.String("into"),
		meshURL:     cmp.Or(c.String("mesh-url"), harvest.MeSHFolder),
		wikidataURL: cmp.Or(c.String("wikidata-url"), harvest.WikidataEndpoint),
		pubMedURL:   cmp.Or(c.String("pubmed-url"), harvest.EUtilities),
	}
	if o.lang, err = record.ParseLang(c.String("lang")); err != nil || o.lang == record.English {
		return o, refusal.Mistake("name a language other than English, as in `bilexctl setup --lang de`")
	}
	if o.email != "" {
		address, err := mail.ParseAddress(o.email)
		if err != nil {
			return o, refusal.Mistakef("--email is %q, which is not an e-mail address", o.email)
		}
		o.email = address.Address
	}
	for _, source := range o.without {
		if err := refusal.OneOf("source", source, setupSources...); err != nil {
			return o, err
		}
	}
	if o.folder == "" {
		data := dataFolder(c.Context)
		if data == "" {
			return o, refusal.Mistake("with --server, name a folder for the downloads and the progress: --into DIR")
		}
		o.folder = filepath.Join(data, "setup")
	}
	o.since, _, err = parsePeriod("since", c.String("since"))
	return o, cmp.Or(err, c.exactly(0, "no arguments"),
		checkURL(o.meshURL), checkURL(o.wikidataURL), checkURL(o.pubMedURL))
}

// setupSummary is what setup prints at its end.
type setupSummary struct {
	Steps   []setupOutcome `json:"steps"`
	Example *setupExample  `json:"example,omitempty"`
	Link    string         `json:"link,omitempty"`

	whyNoLink error
}

// setupExample is a query in the user's language, as the store now translates it.
type setupExample struct {
	Query  string `json:"query"`
	PubMed string `json:"pubmed"`

	translation answer.Translation
}

func runSetup(c *call) error {
	options, err := c.setupOptions()
	if err != nil {
		return err
	}
	var stop context.CancelFunc
	c.ctx, stop = signal.NotifyContext(c.ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	var summary setupSummary
	summary.Steps, err = c.fillStore(options)
	if c.ctx.Err() != nil {
		return errInterrupted
	}
	if err != nil {
		return err
	}
	summary.Example = c.exampleTranslation(options.lang)
	link, err := c.client.Link(c.ctx)
	summary.Link, summary.whyNoLink = link.URL, err

	t := newTable("step", "state", "detail", "licence")
	var failed []string
	for _, step := range summary.Steps {
		t.add(step.Step, step.State, step.Detail, step.Licence)
		if step.State == stepFailed {
			failed = append(failed, step.Step)
		}
	}
	if err := c.print(summary, t, func() { c.printSetup(summary, options.lang) }); err != nil || failed == nil {
		return err
	}
	return fmt.Errorf("could not finish %s: run the same command again to fetch only what is missing",
		strings.Join(failed, ", "))
}

// exampleTerms are common enough that a store should know one of them in any language.
var exampleTerms = []string{"heart failure", "liver", "pain", "patient"}

// exampleTranslation finds the language's word for one of exampleTerms, and translates it back into English.
// It returns nil if the store knows none of them.
func (c *call) exampleTranslation(lang record.Lang) *setupExample {
	for _, term := range exampleTerms {
		there, err := c.client.Translate(c.ctx, api.Translate{
			Options: answer.Options{Pair: record.Pair{From: record.English, To: lang}},
			Query:   term,
		})
		if err != nil || len(there.Groups) != 1 || there.Groups[0].State != answer.Translated {
			continue
		}
		best := there.Groups[0].Translations[0]
		back, err := c.client.Translate(c.ctx, api.Translate{
			Options: answer.Options{Pair: record.Pair{From: lang, To: record.English}, Top: 1},
			Query:   best.Text,
			Engine:  "pubmed",
		})
		if err == nil && !best.Basis.Guess() {
			return &setupExample{best.Text, strings.TrimSpace(back.Written), back.Translation}
		}
	}
	return nil
}

func (c *call) printSetup(summary setupSummary, lang record.Lang) {
	t := newTable()
	for _, step := range summary.Steps {
		t.add(step.Step, step.State, step.Detail)
	}
	c.columns(t)
	if example := summary.Example; example != nil {
		c.printf("\nTry `bilexctl translate --from %s %q`:\n", lang, example.Query)
		c.printGroups(example.translation)
		c.printf("With --format pubmed:\n%s\n", plain(example.PubMed))
	} else if slices.ContainsFunc(summary.Steps, func(s setupOutcome) bool { return s.State == stepDone }) {
		c.printf("\nThe store cannot translate common terms such as %q yet: it needs more abstracts.\n",
			exampleTerms[0])
	}
	if summary.whyNoLink == nil {
		c.printf("\nOpen the page at %s\n", summary.Link)
	} else if !errors.Is(summary.whyNoLink, api.ErrNoDaemon) {
		c.printf("\nThere is no link to the page: %s\n", plain(summary.whyNoLink.Error()))
	}
}
