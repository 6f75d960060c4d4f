package ctl

import (
	"archive/tar"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
)

var dictdFile = regexp.MustCompile(`^(.*)\.(index|dict|dict\.dz)$`)

// resourceFiles returns the files of one resource: those named, those in the folders named, and
// the other half of a dictd database.
func resourceFiles(paths []string) (files []string, err error) {
	for _, path := range paths {
		own, err := filesUnder([]string{path})
		if err != nil {
			return nil, err
		}
		files = append(files, neededFiles(own)...)
	}
	if len(files) == 0 {
		return nil, errors.New("there is nothing to import")
	}
	if match := dictdFile.FindStringSubmatch(files[0]); match != nil && len(files) == 1 {
		endings := []string{".index"}
		if match[2] == "index" {
			endings = []string{".dict.dz", ".dict"}
		}
		for _, ending := range endings {
			if _, err := os.Stat(match[1] + ending); err == nil {
				return append(files, match[1]+ending), nil
			}
		}
	}
	return files, nil
}

var releaseFile = regexp.MustCompile(`(?i)^(?:MR(?:CONSO|REL|HIER|DEF)\.RRF|` +
	`x?(?:sct2_(?:Concept|Description|TextDefinition|Relationship)_\w*|` +
	`der2_cRefset_\w*Language\w*)Snapshot.*\.txt)(?:\.gz|\.zst)?$`)

// neededFiles picks from a release of UMLS or SNOMED CT the files that bilex reads, since the others
// take up to 20 GB. Of any other folder it keeps every file.
func neededFiles(files []string) []string {
	other := func(path string) bool { return !releaseFile.MatchString(filepath.Base(path)) }
	if wanted := slices.DeleteFunc(slices.Clone(files), other); len(wanted) > 0 {
		return wanted
	}
	return files
}

// streamAsTar returns files as a tar archive, which is made while it is read.
func streamAsTar(files []string) (io.ReadCloser, error) {
	for _, path := range files {
		info, err := os.Stat(path)
		if err != nil {
			return nil, err
		}
		if !info.Mode().IsRegular() {
			return nil, fmt.Errorf("%s is a pipe or a device, which cannot be one of several files", path)
		}
	}
	r, w := io.Pipe()
	go func() {
		archive := tar.NewWriter(w)
		for _, path := range files {
			if err := addToArchive(archive, path); err != nil {
				w.CloseWithError(err)
				return
			}
		}
		w.CloseWithError(archive.Close())
	}()
	return r, nil
}

func addToArchive(archive *tar.Writer, path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	err = archive.WriteHeader(&tar.Header{Name: filepath.Base(path), Size: info.Size(), Mode: 0o600})
	if err == nil {
		_, err = io.Copy(archive, file)
	}
	return cmp.Or(err, archive.Flush())
}
