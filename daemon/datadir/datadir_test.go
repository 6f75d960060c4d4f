package datadir

import (
	"errors"
	"path/filepath"
	"strings"
	"testing"
)

func TestAFolderAppearsWholeOrNotAtAll(t *testing.T) {
	parent := t.TempDir()
	folder := filepath.Join(parent, "new")
	for _, failure := range []error{errors.New("the disk is full"), nil} {
		err := MakeFolder(folder, func(partial string) error {
			return errors.Join(WriteFile(filepath.Join(partial, "file"), []byte("text")), failure)
		})
		if !errors.Is(err, failure) || IsEmpty(parent) != (failure != nil) || IsEmpty(folder) != (failure != nil) {
			t.Errorf("with the failure %v: got %v, and the parent is empty: %v", failure, err, IsEmpty(parent))
		}
	}
}

func TestALockedFolderRefusesOthers(t *testing.T) {
	data := t.TempDir()
	unlock, err := Lock(data)
	if err != nil {
		t.Fatal(err)
	}
	defer unlock()
	for _, lock := range []func(string) (func(), error){Lock, LockStopped} {
		if _, err := lock(data); err == nil || !strings.Contains(err.Error(), "running on") {
			t.Errorf("got %v", err)
		}
	}
}
