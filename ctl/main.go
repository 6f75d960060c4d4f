// Package ctl is bilexctl: a file for each command. It reaches the daemon through its api alone.
package ctl

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"bilex/daemon/api"
	"bilex/daemon/manual"
	"bilex/storage/refusal"
)

const exitCodes = "Exit codes: 0 done, 1 failed, 2 wrong call, 3 no daemon."

func newApp() *cli.App {
	app := &cli.App{
		Name:        "bilexctl",
		Usage:       "ask bilexd for translations of medical words, terms and queries",
		UsageText:   "bilexctl [--data DIR | --server URL] COMMAND [FLAGS] [ARGUMENTS]",
		Version:     api.Version,
		Description: "Where arguments are terms or ids, - reads one a line from standard input.\n" + exitCodes,
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "data", Usage: "find the daemon through its data folder `DIR`", DefaultText: "$BILEX_DATA, else ~/.local/share/bilex"},
			&cli.StringFlag{Name: "server", Usage: "reach the daemon over TCP, at `URL`", DefaultText: "$BILEX_SERVER, unless --data is given"},
			&cli.StringFlag{Name: "token", Usage: "show the server `TOKEN`; other users can see arguments, so prefer the variable", DefaultText: "$BILEX_TOKEN"},
			manual.Flag(),
		},
		Commands: []*cli.Command{statusCommand(), harvestCommand(), ingestCommand(), listCommand(), showCommand(), removeCommand(), importCommand(), resourcesCommand(),
			reestimateCommand(), candidatesCommand(), examplesCommand(), contextCommand(), analyzeCommand(), translateCommand(), searchCommand(),
			conceptsCommand(), placeCommand(), reportCommand(), reviewCommand(), glossaryCommand(), exportCommand(), evalCommand(), verifyCommand(), backupCommand(), linkCommand()},
		Action: func(c *cli.Context) error {
			if c.IsSet("generate") {
				return manual.Write(c)
			} else if c.NArg() == 0 {
				return cmp.Or(cli.ShowAppHelp(c), refusal.Mistakef("name a command"))
			}
			return refusal.Mistakef("there is no command %q: see `bilexctl --help`", c.Args().First())
		},
		OnUsageError:   usageError,
		ExitErrHandler: func(*cli.Context, error) {},
	}
	for _, command := range app.Commands {
		command.OnUsageError, command.HideHelpCommand = usageError, true
		command.Description = strings.TrimSpace(command.Description + "\n" + exitCodes)
	}
	return app
}

func usageError(c *cli.Context, err error, _ bool) error {
	return refusal.Mistakef("%v: see `%s --help`", err, c.Command.HelpName)
}

// Main is the bilexctl program. It returns the exit code.
func Main(args []string) int {
	app := newApp()
	err := app.Run(flagsFirst(app, args))
	if err == nil {
		return 0
	}
	for line := range strings.SplitSeq("bilexctl: "+err.Error(), "\n") {
		remark("%s", line)
	}
	_, wrong := errors.AsType[refusal.Mistake](err)
	if refused, ok := errors.AsType[*api.Error](err); wrong || ok && refused.Status == http.StatusBadRequest {
		return 2
	} else if errors.Is(err, api.ErrNoDaemon) {
		return 3
	}
	return 1
}

// flagsFirst moves each flag to where the cli package looks for it: the program's own before the
// command, and the command's before its arguments.
func flagsFirst(app *cli.App, args []string) []string {
	find := func(flags []cli.Flag, name string) cli.Flag {
		if at := slices.IndexFunc(flags, func(f cli.Flag) bool { return slices.Contains(f.Names(), name) }); at >= 0 {
			return flags[at]
		}
		return nil
	}
	global, own, rest := args[:1:1], []string(nil), []string(nil)
	var command *cli.Command
	for i := 1; i < len(args); i++ {
		name, _, hasValue := strings.Cut(strings.TrimLeft(args[i], "-"), "=")
		switch {
		case args[i] == "--":
			rest, i = append(rest, args[i+1:]...), len(args)
		case len(args[i]) > 1 && args[i][0] == '-':
			flag, list := find(app.Flags, name), &global
			if flag == nil && command != nil {
				flag, list = find(command.Flags, name), &own
			}
			*list = append(*list, args[i])
			if valued, ok := flag.(cli.DocGenerationFlag); ok && valued.TakesValue() && !hasValue {
				if i++; i == len(args) { // the cli package says what is missing
					return slices.Concat(global, own)
				}
				*list = append(*list, args[i])
			}
		case command == nil:
			if command = app.Command(args[i]); command == nil {
				return args
			}
			own = []string{args[i]}
		default:
			rest = append(rest, args[i])
		}
	}
	if len(rest) > 0 {
		own = append(own, "--")
	}
	return slices.Concat(global, own, rest)
}

// call is one run of a command.
type call struct {
	*cli.Context
	ctx    context.Context
	client patientClient
	out    *bufio.Writer
}

// action connects a command to the daemon, and flushes what it printed.
func action(run func(*call) error) cli.ActionFunc {
	return func(c *cli.Context) error {
		client, remedy, err := connect(c)
		if err != nil {
			return err
		}
		call := &call{c, c.Context, patientClient{client}, bufio.NewWriter(os.Stdout)}
		if err = run(call); errors.Is(err, api.ErrNoDaemon) {
			err = fmt.Errorf("%w %s", err, remedy)
		}
		return errors.Join(err, call.out.Flush())
	}
}

// connect returns a client for the daemon that the flags or the environment name, and what to say if there is none.
func connect(c *cli.Context) (client *api.Client, remedy string, err error) {
	data, server := c.String("data"), c.String("server")
	if data != "" && server != "" {
		return nil, "", refusal.Mistake("--data and --server each name a daemon: give one of them")
	}
	if server = cmp.Or(server, os.Getenv("BILEX_SERVER")); data != "" || server == "" {
		data = cmp.Or(data, api.DataFolder())
		return api.NewClient(data), fmt.Sprintf("on %s: start one with `bilexd --data %[1]s`", data), nil
	}
	client, err = api.NewRemoteClient(server, strings.TrimSpace(cmp.Or(c.String("token"), os.Getenv("BILEX_TOKEN"))))
	return client, fmt.Sprintf("at %s: check the address, or start one there with `bilexd --listen ADDR`", server), err
}
