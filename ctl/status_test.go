package ctl

import (
	"strings"
	"testing"

	"bilex/daemon/api"
	"bilex/models"
)

func TestStatusSaysFirstWhyNothingIsStored(t *testing.T) {
	var written strings.Builder
	statusTable(api.Status{Summary: models.Summary{Paused: "the disk is nearly full"}}).write(&written)
	if !strings.HasPrefix(written.String(), "item\tvalue\npaused\tthe disk is nearly full\n") {
		t.Errorf("got\n%s", &written)
	}
}
