package ctl

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"net/http"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
	"golang.org/x/term"

	"bilex/daemon/api"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

func removeCommand() *cli.Command {
	return &cli.Command{
		Name:      "remove",
		ArgsUsage: "[ID...]",
		Usage:     "take abstracts out, by their ids or by where and when they came",
		Description: "Every version goes. No dropped file brings them back; `ingest` or a later revision does.\n" +
			"With --collection, --file or --since, the versions that also came another way stay.\n" +
			"It says how many first and, on a terminal, asks.",
		Flags: selectionFlags(
			switchFlag("dry-run", "say what would go, and remove nothing"),
			switchFlag("yes", "do not ask"),
		),
		Action: action(runRemove),
	}
}

func runRemove(c *call) error {
	selection, err := c.selection()
	switch isSelected := selection != (api.Selection{}); {
	case err != nil:
		return err
	case isSelected && c.NArg() > 0:
		return refusal.Mistake("give either ids, or --collection, --file and --since")
	case isSelected:
		return c.removeSelected(selection)
	}
	ids, err := c.items("the ids of abstracts, or --collection, --file or --since")
	if err != nil {
		return err
	}
	ids = record.Distinct(ids)
	remove, verb := c.client.Remove, "removed"
	if c.Bool("dry-run") {
		remove, verb = c.client.unknownIDs, "would remove"
	}
	unknown, err := remove(c.ctx, ids)
	if err != nil {
		return err
	}
	if remark("%s %s", verb, counted(len(ids)-len(unknown), "abstract")); len(unknown) > 0 {
		return fmt.Errorf("there is no abstract %s", strings.Join(unknown, ", "))
	}
	return nil
}

func (c progressClient) unknownIDs(ctx context.Context, ids []string) (unknown []string, err error) {
	for _, id := range ids {
		_, err := c.Abstract(ctx, id)
		if refused, ok := errors.AsType[*api.Error](err); ok && refused.Status == http.StatusNotFound {
			unknown = append(unknown, id)
		} else if err != nil {
			return nil, err
		}
	}
	return unknown, nil
}

func (c *call) removeSelected(selection api.Selection) error {
	planned, err := c.client.RemoveSelected(c.ctx, api.RemoveSelected{Selection: selection, DryRun: true})
	if err != nil {
		return err
	} else if planned.Removed+planned.Kept == 0 {
		return errors.New("there is no such abstract: `bilexctl list` shows where each came from")
	}
	slices.Sort(planned.Files)
	for _, file := range planned.Files[:min(len(planned.Files), shownFiles)] {
		remark("from %s", file)
	}
	if len(planned.Files) > shownFiles {
		remark("and from more files")
	}
	remark("%s would go%s", counted(planned.Removed, "abstract"), staying(planned))
	if c.Bool("dry-run") {
		remark("this was a dry run: nothing is removed")
		return nil
	} else if !c.Bool("yes") && !confirmed() {
		return errors.New("nothing is removed")
	}
	wait := startIndicator("removing", unknownSize)
	done, err := c.client.RemoveSelected(c.ctx, api.RemoveSelected{Selection: selection})
	wait.end()
	if err == nil {
		remark("removed %s", counted(done.Removed, "abstract"))
	}
	return err
}

func staying(r record.Removal) string {
	if r.Kept == 0 {
		return ""
	}
	return fmt.Sprintf(", and %d that also came another way would stay", r.Kept)
}

// confirmed asks a person at a terminal. A script is not asked.
func confirmed() bool {
	if !onTerminal() || !term.IsTerminal(int(os.Stdin.Fd())) {
		return true
	}
	fmt.Fprint(os.Stderr, "remove them? [y/N] ")
	answer, _ := bufio.NewReader(os.Stdin).ReadString('\n') // no answer is no
	return slices.Contains([]string{"y", "yes"}, strings.ToLower(strings.TrimSpace(answer)))
}
