package text

import (
	"strings"
	"testing"

	"bilex/storage/record"
)

func TestMarkedGivesUpToTwoLettersTheirMarksBack(t *testing.T) {
	for _, c := range []struct {
		lang       record.Lang
		form, want string
	}{
		{"de", "rucken", "rücken"},
		{"de", "Ubelkeit", "Übelkeit"},
		{"de", "aou", "äou äöu äoü aöu aöü aoü"},
		{"de", "Hörgerat", "Hörgerät"},
		{"de", "Milz", ""},
		{"de", strings.Repeat("a", maxWord+1), ""},
		{"en", "back", ""},
	} {
		if got := strings.Join(For(c.lang).Marked(c.form), " "); got != c.want {
			t.Errorf("%s in %s: got %q, want %q", c.form, c.lang, got, c.want)
		}
	}
}
