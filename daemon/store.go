package daemon

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"bilex/daemon/datadir"
	"bilex/daemon/engine"
	"bilex/storage"
)

// storeMark is a file that records that a data folder has had a store, so that a missing one is noticed.
const storeMark = "has-store"

// openIndex opens the store, or makes the first one. Its error says what the user can do.
func (d *daemon) openIndex(ctx context.Context) (*engine.Index, error) {
	mark := filepath.Join(d.Data, storeMark)
	_, markErr := os.Stat(mark)
	if markErr == nil && datadir.IsEmpty(datadir.Store(d.Data)) {
		return nil, fmt.Errorf("the store %s is missing or empty, although this data folder had one: "+
			"mount it, restore a backup, or delete %s to begin a new one", datadir.Store(d.Data), mark)
	}
	x, err := engine.Open(ctx, datadir.Store(d.Data), d.settings.Load().ForEngine(), d.log)
	if _, isDamaged := errors.AsType[*storage.Damage](err); isDamaged {
		return nil, withRemedy(err, d.Data)
	} else if err != nil || markErr == nil {
		return x, err
	}
	if err := datadir.WriteFile(mark, []byte("bilexd does not start here without its store.\n")); err != nil {
		d.log.Warn("the data folder could not be marked as having a store", "cause", err)
	}
	return x, nil
}

func withRemedy(damage error, data string) error {
	return fmt.Errorf("%w\nNothing was changed. "+
		"Restore a backup, or copy what can still be read to a new data folder:\n"+
		"  bilexd --data %s --rescue NEWDIR", damage, data)
}
