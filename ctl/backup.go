package ctl

import (
	"path/filepath"

	"github.com/urfave/cli/v2"
)

func backupCommand() *cli.Command {
	return &cli.Command{
		Name:      "backup",
		ArgsUsage: "DIR",
		Usage:     "copy the store and the settings to a new folder",
		Description: "The daemon writes the copy, and goes on working meanwhile.\n" +
			"The copy is a data folder: `bilexd --data DIR` runs on it. This does not work with --server.",
		Flags:  []cli.Flag{formatFlag()},
		Action: action(runBackup),
	}
}

func runBackup(c *call) error {
	if err := c.exactly(1, "a folder that does not exist yet"); err != nil {
		return err
	}
	folder, err := filepath.Abs(c.Args().First())
	if err != nil {
		return err
	}
	backup, err := c.client.Backup(c.ctx, folder)
	if err != nil {
		return err
	}
	t := newTable("folder")
	t.add(backup.Folder)
	return c.print(backup, t, func() { c.printf("the backup is in %s\n", plain(backup.Folder)) })
}
