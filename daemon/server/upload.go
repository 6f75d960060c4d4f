package server

import (
	"errors"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"bilex/storage/record"
	"bilex/storage/refusal"
	"bilex/watch/input"
)

// upload is a request whose body is a file.
type upload struct {
	input.Options
	body   io.Reader
	dryRun bool
}

// newUpload bounds the body, and reads the parameters that abstracts and resources share.
func newUpload(w *response, r *http.Request) (u upload, err error) {
	if r.ContentLength > maxUpload {
		r.Body = http.NoBody // the answer does not wait for it
		return u, &http.MaxBytesError{Limit: maxUpload}
	}
	query := r.URL.Query()
	if name := query.Get("lang"); name != "" {
		if u.Lang, err = record.ParseLang(name); err != nil {
			return u, refusal.Mistakef("%v", err)
		}
	}
	u.Encoding = query.Get("encoding")
	if err := input.CheckEncoding(u.Encoding); err != nil {
		return u, err
	}
	r.Body = http.MaxBytesReader(w.http, r.Body, maxUpload)
	u.body = r.Body
	u.dryRun, err = switchParameter(query, "dry_run")
	return u, err
}

// tooLarge returns the error of a body that has passed its limit. A file's reader may have hidden it.
func (u upload) tooLarge() error {
	_, err := u.body.Read(nil) // a MaxBytesReader repeats its error
	if _, large := errors.AsType[*http.MaxBytesError](err); large {
		return err
	}
	return nil
}

// switchParameter reads a parameter that is true or false. One without a value is true.
func switchParameter(query url.Values, name string) (bool, error) {
	if query.Get(name) == "" {
		return query.Has(name), nil
	}
	on, err := strconv.ParseBool(query.Get(name))
	if err != nil {
		return false, refusal.Mistakef("%s is %.40q, but should be true or false", name, query.Get(name))
	}
	return on, nil
}

// listParameter reads a parameter that is repeated, or has commas between its values.
func listParameter(query url.Values, name string) []string {
	return strings.FieldsFunc(strings.Join(query[name], ","), func(r rune) bool { return r == ',' || r == ' ' })
}
