package text

import (
	"slices"
	"testing"

	"bilex/storage/record"
)

func TestASentenceSaysWhatIsAKindOfWhat(t *testing.T) {
	for _, c := range []struct {
		lang     record.Lang
		sentence string
		want     []string
	}{
		{"en", "We gave new drugs, such as aspirin, heparin and warfarin.", []string{"aspirin < new drugs", "heparin < new drugs", "warfarin < new drugs"}},
		{"en", "Multiple sclerosis (MS) is a chronic disease of the brain.", []string{"Multiple sclerosis < chronic disease"}},
		{"en", "They had asthma and other lung diseases.", []string{"asthma < lung diseases"}},
		{"en", "The patients are treated with care.", nil},
		{"en", "Such as", nil},
		{"de", "Die Gicht ist eine häufige Krankheit.", []string{"Gicht < häufige Krankheit"}},
		{"pt", "A dengue é uma doença viral.", []string{"dengue < doença viral"}},
	} {
		s := sentences(c.lang, c.sentence)[0]
		var got []string
		for _, m := range For(c.lang).Memberships(s) {
			got = append(got, s[m.Member.From:m.Member.To].String()+" < "+s[m.Class.From:m.Class.To].String())
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q, want %q", c.sentence, got, c.want)
		}
	}
}
