package ctl

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"bilex/daemon/api"
	"bilex/models/answer"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

// reviewFlags lists the flags that each verb of review takes, besides --format.
var reviewFlags = map[string][]string{
	"accept": {"term", "translation", "kind", "parent", "concept", "thesaurus", "by", "note", "group", "from", "to"},
	"reject": {"by", "note", "group", "from", "to"},
	"undo":   {"by", "note"},
	"add":    {"translation", "kind", "parent", "concept", "thesaurus", "by", "note", "lang", "to"},
	"apply":  {"by"},
	"list":   {"status"},
	"find":   {"thesaurus", "top"},
}

func reviewCommand() *cli.Command {
	return &cli.Command{Name: "review", ArgsUsage: "accept|reject|undo ID... | add TERM | apply FILE | find NAME | list", Usage: "decide on the report's proposals",
		Description: "A CONCEPT is an id, or a name in any language; find searches for one, and shows its definition.\n" +
			"add takes a term that was never proposed, with its --lang: for a --concept, or as a new concept under a --parent.\n" +
			"apply reads an XLSX or CSV report in which the decision column is filled in, and perhaps term, translation, kind\n" +
			"and concept are corrected. All the decisions of a call are stored, or none.",
		Flags: []cli.Flag{&cli.StringFlag{Name: "term", Usage: "accept it as `TERM` instead"},
			&cli.StringFlag{Name: "translation", Usage: "give it `TERM` in the other language; an empty one removes that"},
			&cli.StringFlag{Name: "kind", Usage: "accept it as this `KIND`: translation, synonym, concept"},
			&cli.StringFlag{Name: "parent", Usage: "accept it under `CONCEPT` instead, or add a concept there"},
			&cli.StringFlag{Name: "concept", Usage: "accept it for `CONCEPT` instead, or add a term to that"},
			&cli.StringFlag{Name: "thesaurus", Usage: "find the concept in the thesaurus `NAME`"},
			&cli.StringFlag{Name: "group", Usage: "in place of ids, decide on all that the report lists for or right under `CONCEPT`"},
			&cli.StringFlag{Name: "lang", Usage: "the added term is in `LANG`"},
			&cli.StringFlag{Name: "from", Usage: "take the group from the report of `LANG`", DefaultText: "what the store makes plain"},
			&cli.StringFlag{Name: "to", Usage: "the other language of the group or the added term is `LANG`", DefaultText: "en, or the store's one other language"},
			&cli.StringFlag{Name: "status", Usage: "list only the acceptances with this `STATUS`: pending, taken-over, partly-taken-over, lost"},
			&cli.StringFlag{Name: "by", Usage: "record `NAME` as who decided"},
			&cli.StringFlag{Name: "note", Usage: "record `TEXT` as the reason"}, topFlag("20"), formatFlag()},
		Action: action(runReview)}
}

func runReview(c *call) error {
	verb := c.Args().First()
	if err := checkReviewFlags(c, verb); err != nil {
		return err
	} else if verb == "find" {
		return findConcepts(c)
	}
	decisions, err := review(c, verb)
	if err != nil {
		return err
	}
	t := newTable("id", "action", "kind", "concept", "lang", "term", "translation", "by", "note", "status", "label")
	for _, d := range decisions {
		path := strings.Split(d.Path, record.PathSeparator)
		t.add(d.ID, d.Action, d.Kind, d.Concept, d.Lang, d.Term, d.Translation, d.By, d.Note, d.Status, path[len(path)-1])
	}
	return c.print(decisions, t, nil)
}

func reviewUsage(c *call) error {
	return refusal.Mistakef("review takes %s, with a term of several words in quotes: see `bilexctl review --help`", c.Command.ArgsUsage)
}

func checkReviewFlags(c *call, verb string) error {
	taken, isVerb := reviewFlags[verb]
	if !isVerb {
		return reviewUsage(c)
	}
	for _, flag := range c.Command.Flags {
		if name := flag.Names()[0]; c.IsSet(name) && name != "format" && !slices.Contains(taken, name) {
			return refusal.Mistakef("`review %s` takes no --%s: see `bilexctl review --help`", verb, name)
		}
	}
	if c.IsSet("parent") && c.IsSet("concept") {
		return refusal.Mistake("--parent and --concept each name the concept: give one of them")
	}
	return nil
}

func review(c *call, verb string) (decisions []record.Decision, err error) {
	r := answer.Review{Action: record.Action(verb), Term: c.String("term"), Kind: record.ProposalKind(c.String("kind")),
		Concept: c.String("parent") + c.String("concept"), Thesaurus: c.String("thesaurus"), By: c.String("by"), Note: c.String("note")}
	if c.IsSet("translation") {
		r.Translation = new(c.String("translation"))
	}
	switch {
	case verb == "list" && c.NArg() == 1:
		return listDecisions(c)
	case verb == "apply" && c.NArg() == 2:
		err = withFile(c.Args().Get(1), func(_ string, file io.Reader) error {
			decisions, err = c.client.ReviewSheet(c.ctx, r.By, file)
			return inFile(c.Args().Get(1), err)
		})
		return decisions, err
	case verb == "add" && c.NArg() == 2:
		return addTerm(c, r)
	case verb == "list" || verb == "apply" || verb == "add" || c.IsSet("group") != (c.NArg() == 1):
		return nil, reviewUsage(c)
	}
	ids, err := reviewedIDs(c)
	if err != nil {
		return nil, err
	} else if (c.IsSet("term") || c.IsSet("translation")) && len(ids) != 1 {
		return nil, refusal.Mistake("--term and --translation correct one proposal at a time")
	}
	var reviews []answer.Review
	for _, id := range ids {
		r.ID = strings.TrimSpace(id)
		reviews = append(reviews, r)
	}
	return c.client.Review(c.ctx, reviews)
}

func listDecisions(c *call) ([]record.Decision, error) {
	status := record.DecisionStatus(c.String("status"))
	if err := refusal.OneOf("status", status, record.Pending, record.TakenOver, record.PartlyTakenOver, record.Lost); err != nil {
		return nil, err
	}
	decisions, err := c.client.Decisions(c.ctx)
	return slices.DeleteFunc(decisions, func(d record.Decision) bool { return status != "" && d.Status != status }), err
}

func addTerm(c *call, r answer.Review) ([]record.Decision, error) {
	if r.Concept == "" || c.String("lang") == "" {
		return nil, refusal.Mistake("`review add` needs the term's --lang, and either the --concept that it is a term for or the --parent of a new concept")
	}
	r.Term = c.Args().Get(1)
	r.Lang = record.Lang(c.String("lang"))
	r.OtherLang = record.Lang(c.String("to"))
	if c.IsSet("parent") {
		r.Kind = cmp.Or(r.Kind, record.NewConcept)
	}
	return c.client.Review(c.ctx, []answer.Review{r})
}

// reviewedIDs returns the ids among the arguments, or those of the group.
func reviewedIDs(c *call) (ids []string, err error) {
	if !c.IsSet("group") {
		items, err := c.items("ids")
		return items[min(1, len(items)):], err
	} else if strings.TrimSpace(c.String("group")) == "" {
		return nil, refusal.Mistake("--group needs a concept's id or name")
	}
	q := answer.ProposalQuery{Pair: c.options().Pair, ProposalFilter: answer.ProposalFilter{Concept: c.String("group")}}
	for more := true; more; more = q.Start != "" {
		page, err := c.client.Proposals(c.ctx, api.Proposals{ProposalQuery: q})
		if err != nil {
			return nil, err
		}
		for _, p := range page.Proposals {
			ids = append(ids, p.ID)
		}
		q.Start = page.Next
	}
	if len(ids) == 0 {
		return nil, refusal.Lackf("no proposal is open for or under %s", q.Concept)
	}
	return ids, nil
}
