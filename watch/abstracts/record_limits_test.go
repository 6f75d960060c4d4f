package abstracts_test

import (
	"fmt"
	"strings"
	"testing"

	"bilex/watch/input"
	"bilex/watch/readtest"
)

func TestARecordWithTooMuchTextOrTooManyLanguagesIsRefused(t *testing.T) {
	var sides []string
	for lang := range strings.FieldsSeq("af ar az be bg bn bs ca cs cy da de el en es et eu fa fi fr ga gl " +
		"he hi hr hu hy id is it ja ka kk") {
		sides = append(sides, fmt.Sprintf(`"%s": "%d"`, lang, len(sides)))
	}
	long := fmt.Sprintf(`"de": %q, "en": %q`,
		strings.Repeat("Die Leber war groß. ", 14_000), strings.Repeat("The liver was large. ", 14_000))
	for texts, want := range map[string]string{
		strings.Join(sides, ", "): "it has 33 languages, and the limit is 32",
		long:                      "its texts are longer than 512 kB together",
	} {
		content := `{"text": {` + texts + "}}\n" + `{"text": {"de": "Herz"}}`
		readtest.Contains(t, readtest.Abstracts(input.Options{}, content), want, `"de":"Herz"`)
	}
}
