package datadir

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"syscall"
)

// PartialPrefix begins the name of a folder that is being built.
const PartialPrefix = ".bilex-backup-"

// MakeFolder builds a folder under a hidden name beside its place, so that whatever has the final name is whole.
func MakeFolder(folder string, fill func(partial string) error) error {
	parent := filepath.Dir(filepath.Clean(folder))
	RemovePartial(parent)
	partial, err := os.MkdirTemp(parent, PartialPrefix)
	if err != nil {
		return fmt.Errorf("bilexd cannot write in %s: %w", parent, errors.Unwrap(err))
	}
	defer func() { _ = os.RemoveAll(partial) }()      // gone already, if all went well
	if held, err := lockFolder(partial); err == nil { // some network file systems have no locks
		defer func() { _ = held.Close() }()
	}
	if err := errors.Join(fill(partial), syncFolder(partial)); err != nil {
		return err
	}
	if err := os.Rename(partial, folder); err != nil { // a folder replaces nothing that has appeared meanwhile
		return err
	}
	return syncFolder(parent)
}

// lockFolder locks a folder until the file is closed, or the process dies.
func lockFolder(path string) (*os.File, error) {
	folder, err := os.Open(path)
	if err != nil {
		return nil, err
	} else if err := syscall.Flock(int(folder.Fd()), syscall.LOCK_EX|syscall.LOCK_NB); err != nil {
		return nil, errors.Join(err, folder.Close())
	}
	return folder, nil
}

// RemovePartial removes the partial folders that nobody is building any more. What it cannot remove does no harm.
func RemovePartial(parent string) {
	entries, _ := os.ReadDir(parent)
	for _, entry := range entries {
		path := filepath.Join(parent, entry.Name())
		if entry.IsDir() && strings.HasPrefix(entry.Name(), PartialPrefix) {
			if held, err := lockFolder(path); err == nil {
				_, _ = os.RemoveAll(path), held.Close()
			}
		}
	}
}

// syncFolder makes the names in a folder survive a power cut. The store syncs its own folder
// through Pebble's file system, which only package storage may import.
func syncFolder(path string) error {
	folder, err := os.Open(path)
	if err != nil {
		return err
	}
	return errors.Join(folder.Sync(), folder.Close())
}

// WriteAtomically makes a file appear whole or not at all.
func WriteAtomically(path string, write func(*bufio.Writer) error) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	file, err := os.CreateTemp(filepath.Dir(path), ".writing-*")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(file.Name()) }() // gone already, if all went well
	w := bufio.NewWriter(file)
	if err := errors.Join(write(w), w.Flush(), file.Chmod(0o644), file.Sync(), file.Close()); err != nil {
		return err
	}
	return os.Rename(file.Name(), path)
}

// WriteFile is WriteAtomically for content that is in memory.
func WriteFile(path string, content []byte) error {
	return WriteAtomically(path, func(w *bufio.Writer) error {
		_, err := w.Write(content)
		return err
	})
}
