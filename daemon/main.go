package daemon

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"syscall"

	"github.com/urfave/cli/v2"

	"bilex/daemon/api"
	"bilex/daemon/config"
	"bilex/daemon/manual"
	"bilex/storage/refusal"
)

// Main is the bilexd program. It returns the exit code.
func Main(args []string) int {
	app := &cli.App{
		Name:  "bilexd",
		Usage: "learn translations from the bilingual medical abstracts in drop folders",
		UsageText: "bilexd [--data DIR] [--watch DIR]... [--config FILE] [--listen ADDR] [--sample]\n" +
			"bilexd [--data DIR] --verify | --rescue NEWDIR | --load FILE",
		Version: api.Version,
		Description: "Answers bilexctl on a socket in the data folder. " +
			"SIGTERM stops it; SIGHUP reloads the settings.\n" +
			"Exit codes: 0 stopped cleanly, 1 failed, 2 wrong call.",
		HideHelpCommand:           true,
		DisableSliceFlagSeparator: true,
		Flags: []cli.Flag{
			&cli.StringFlag{
				Name:        "data",
				Usage:       "keep the store in `DIR`",
				DefaultText: "$BILEX_DATA, else ~/.local/share/bilex",
			},
			&cli.StringSliceFlag{
				Name:        "watch",
				Usage:       "read the files in `DIR`; its name is their collection",
				DefaultText: "drop, in the data folder",
			},
			&cli.StringFlag{
				Name:        "config",
				Usage:       "read the settings from `FILE`",
				DefaultText: "bilex.toml in the data folder, if there is one",
			},
			&cli.StringFlag{
				Name:        "listen",
				Usage:       "also serve the page and the API at `ADDR`; a bare port is on loopback",
				DefaultText: "the socket alone",
			},
			&cli.BoolFlag{
				Name:    "builtin-vocabulary",
				Usage:   "use the built-in medical vocabulary; --builtin-vocabulary=false leaves it out",
				Value:   true,
				EnvVars: []string{"BILEX_BUILTIN_VOCABULARY"},
			},
			&cli.BoolFlag{
				Name:               "sample",
				Usage:              "learn a small sample, and show what it teaches; without --data, nothing is kept",
				DisableDefaultText: true,
			},
			&cli.BoolFlag{
				Name:               "verify",
				Usage:              "read every checksum of a stopped store or a backup, and exit",
				DisableDefaultText: true,
			},
			&cli.StringFlag{
				Name:  "rescue",
				Usage: "copy all that can be read of a stopped, damaged store to the data folder `NEWDIR`, and exit",
			},
			&cli.StringFlag{
				Name:  "load",
				Usage: "make a new store from the `FILE` that \"bilexctl export all\" wrote, and exit",
			},
			manual.Flag(),
		},
		OnUsageError: func(_ *cli.Context, err error, _ bool) error {
			return refusal.Mistakef("%v: see `bilexd --help`", err)
		},
		Action: start,
	}
	err := app.Run(args)
	if err == nil {
		return 0
	}
	fmt.Fprintln(os.Stderr, "bilexd:", err)
	if _, wrong := errors.AsType[refusal.Mistake](err); wrong {
		return 2
	}
	return 1
}

func start(c *cli.Context) error {
	if c.NArg() > 0 {
		return refusal.Mistakef("%q is not a flag: to watch a folder, use --watch DIR", c.Args().First())
	}
	if c.IsSet("generate") {
		return manual.Write(c)
	}
	o := options{
		Flags: config.Flags{
			Data:   cmp.Or(c.String("data"), api.DataFolder()),
			Watch:  c.StringSlice("watch"),
			Config: c.String("config"),
		},
		Sample:    c.Bool("sample"),
		Temporary: c.Bool("sample") && c.String("data") == "",
		Out:       os.Stdout,
		Log:       os.Stderr,
	}
	if c.IsSet("builtin-vocabulary") {
		o.Vocabulary = new(c.Bool("builtin-vocabulary"))
	}
	if err := o.Listen.UnmarshalText([]byte(c.String("listen"))); err != nil {
		return refusal.Mistakef("--listen: %v", err)
	}
	ctx, stop := signal.NotifyContext(c.Context, syscall.SIGTERM, os.Interrupt)
	defer stop()
	modes := []string{"sample", "verify", "rescue", "load"}
	modes = slices.DeleteFunc(modes, func(flag string) bool { return !c.IsSet(flag) })
	switch {
	case len(modes) > 1:
		return refusal.Mistakef("--%s and --%s do not go together", modes[0], modes[1])
	case c.IsSet("rescue") && c.String("rescue") == "":
		return refusal.Mistake("--rescue needs the name of a new folder")
	case c.IsSet("rescue"):
		return o.rescue(ctx, c.String("rescue"))
	case c.IsSet("load"):
		return o.load(ctx, c.String("load"))
	case c.Bool("verify"):
		return o.verifyFolder(ctx)
	}
	reload := make(chan os.Signal, 1)
	signal.Notify(reload, syscall.SIGHUP)
	o.Reload = reload
	return newDaemon(o).run(ctx)
}
