package text

import (
	"strings"
	"unicode"
)

func japanese() *Profile {
	return &Profile{
		script:        japaneseScript,
		segment:       segmentJapanese,
		uninflected:   tags(Noun, ProperNoun, Adverb),
		abbreviations: words(latinAbbreviations),
		groups: grouped("における において について に対する に対して による により によって に関する として とともに",
			"および 及び または 又は ならびに あるいは しかし また さらに"),
		stops: words(`する 為る ある 有る いる 居る なる 成る れる られる ない 無い できる 出来る こと もの ため よう ところ 行う 例 名 等 など ら 中 後 前 時 的
			における において について に対する に対して による により によって に関する として および 及び または al. vs`),
		articles: words("の"),
		pattern: termPattern{
			before:    tags(Adjective, Noun, ProperNoun, Other),
			longest:   6,
			morphemes: strings.Fields("病 症 炎 癌 がん 腫 術 酵素 菌 薬 剤 細胞 症候群"),
		},
		queryWords: queryWords{
			and:       words("および 及び かつ"),
			or:        words("または 又は"),
			non:       words("非"),
			questions: words("何 なぜ どう どの どんな"),
		},
	}
}

// japaneseScript runs from the kana to the end of the common Chinese characters.
var japaneseScript = &unicode.RangeTable{R16: []unicode.Range16{
	{Lo: 'ぁ', Hi: 'ヿ', Stride: 1},
	{Lo: '一', Hi: 0x9fff, Stride: 1},
}}
