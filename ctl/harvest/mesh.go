package harvest

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"path/filepath"
	"strings"
)

// MeSHFolder is where NLM keeps the XML files of the current MeSH. The year is part of their names.
const MeSHFolder = "https://nlmpubs.nlm.nih.gov/projects/mesh/MESH_FILES/xmlmesh"

// MeSHFile is how the name of one of those files begins, as in desc2026.gz.
type MeSHFile string

// The files that bilex reads.
const (
	Descriptors           MeSHFile = "desc"
	SupplementaryConcepts MeSHFile = "supp"
)

var gzipMagic = []byte{0x1f, 0x8b}

// MeSH downloads a file from the folder at baseURL, and returns its path. A file that is in h.Into
// already is not fetched again. Progress counts bytes.
//
// NLM replaces the files with the next year's around the turn of the year, so the years
// after and before thisYear are tried too.
func (h *Harvest) MeSH(ctx context.Context, baseURL string, file MeSHFile, thisYear int) (string, error) {
	f, err := h.open(new(struct{}), "mesh", file)
	if err != nil {
		return "", err
	}
	defer f.close()
	var names []string
	for _, year := range []int{thisYear, thisYear + 1, thisYear - 1} {
		name := fmt.Sprintf("%s%d.gz", file, year)
		if path := filepath.Join(h.Into, name); exists(path) {
			return path, nil
		}
		names = append(names, name)
	}
	c := client{Harvest: h, http: new(http.Client), interval: intervalWithoutKey}
	for _, name := range names {
		content, err := c.fetch(ctx, request{
			url:      strings.TrimRight(baseURL, "/") + "/" + name,
			check:    checkGzip,
			progress: h.Progress,
		})
		if failure, ok := errors.AsType[permanentError](err); ok && failure.status == http.StatusNotFound {
			continue
		}
		if err != nil {
			return "", err
		}
		path := filepath.Join(h.Into, name)
		return path, f.writeAtomically(path, func(w io.Writer) error {
			_, err := w.Write(content)
			return err
		})
	}
	return "", fmt.Errorf("%s has none of %s", baseURL, strings.Join(names, ", "))
}

// checkGzip takes any other reply for a missing file: a server may send its error page with the status 200.
func checkGzip(reply []byte) error {
	if !bytes.HasPrefix(reply, gzipMagic) {
		return permanentError{errors.New("the reply is not a gzip file"), http.StatusNotFound}
	}
	return nil
}
