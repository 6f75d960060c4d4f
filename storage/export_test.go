package storage

import "github.com/cockroachdb/pebble/v2/vfs"

// OnDisk makes the stores that are opened next lie on a simulated disk.
func OnDisk(disk vfs.FS) { files = disk }
