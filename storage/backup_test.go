package storage_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/cockroachdb/pebble/v2/vfs"

	"bilex/storage"
)

func TestDamageToAStoreLeavesItsBackupWhole(t *testing.T) {
	t.Chdir(t.TempDir())
	x := must(openOn(vfs.Default))
	check(drop(x, "a", sampleRecords()[:16]))
	check(x.Close()) // which moves the abstracts from the log to a table
	x = must(openOn(vfs.Default))
	check(x.Backup("backup"))
	check(x.Close())
	for _, table := range must(filepath.Glob("store/*.sst")) {
		check(os.Truncate(table, 10)) // in place, so that a hard link is hit too
	}
	if _, _, err := storage.Check(ctx, "store"); err == nil {
		t.Fatal("the store's own abstracts were not hit")
	}
	if abstracts, _, err := storage.Check(ctx, "backup"); err != nil || abstracts != 16 {
		t.Errorf("the backup has %d of 16 abstracts: %v", abstracts, err)
	}
}
