package engine

import "testing"

func TestAFileIsSelectedByWholeNamesOfItsPath(t *testing.T) {
	for given, want := range map[string]bool{"/drop/2026/a.ris": true, "a.ris": true, "2026/a.ris": true, "/drop/": true, "2026": true,
		"drop/2026": true, "ris": false, "202": false, "/2026": false, "/dro": false} {
		if got := (Selection{File: given}).hasFile("drop", "/drop/2026/a.ris"); got != want {
			t.Errorf("%s: got %v", given, got)
		}
	}
}
