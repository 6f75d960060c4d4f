package server

import (
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
)

func TestAnUploadThatDeclaresTooMuchIsRefusedUnread(t *testing.T) {
	body := strings.NewReader("text")
	r := httptest.NewRequest(http.MethodPost, "/v1/abstracts", body)
	r.ContentLength = maxUpload + 1
	_, err := newUpload(&response{http: httptest.NewRecorder()}, r)
	if _, drained := io.Copy(io.Discard, r.Body); err == nil || describe(err).Status != http.StatusRequestEntityTooLarge || drained != nil || body.Len() == 0 {
		t.Errorf("got %v, with %d bytes unread", err, body.Len())
	}
}
