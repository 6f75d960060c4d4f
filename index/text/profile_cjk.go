package text

import (
	"strings"
	"unicode"
)

func chinese() *Profile {
	simplified, letters := map[rune]rune{}, map[rune]string{}
	for pair := range strings.FieldsSeq(traditionalCharacters) {
		both := []rune(pair)
		simplified[both[0]] = both[1]
		letters[both[0]] = string(both[1])
	}
	return &Profile{
		script:        unicode.Han,
		segment:       segmentChinese,
		subdivide:     subdivideChinese,
		simplified:    simplified,
		letters:       letters,
		uninflected:   tags(Noun, ProperNoun, Verb, Adjective, Adverb),
		verbalNouns:   "的",
		abbreviations: words(latinAbbreviations),
		groups: grouped("对于 关于 由于 根据 按照 通过 针对 基于 随着 除了 经过 依据", "以及 或者 并且 而且 但是 然而 因此 所以 如果 虽然 尽管 从而 无论 不论 因为 其中",
			"我们 他们 它们 这些 那些 这种 这一 这项 该项 一种 一项 一个 一些 每个 各种 任何 所有 其他 上述"),
		stops: words(`是 有 为 不 未 无 也 都 均 较 更 最 很 还 又 再 就 才 已 将 所 等 中 上 下 内 后 前 时 例 名 个 项 种 可 能 会 使 该 本 其 之 者
			进行 具有 予以 给予 可以 能够 已经 以及 或者 并且 而且 但是 对于 关于 由于 我们 他们 它们 这些 那些 这种 这一 这项 一种 一项 一个 一些 之间 其中 方面 al. vs`),
		articles:  words("的"),
		classCues: classCues("如, 例如, 包括, 尤其 是, 特别 是", "等, 是 一种, 和 其他, 及 其他"),
		pattern: termPattern{before: tags(Adjective, Noun, ProperNoun, Other), longest: 5,
			morphemes: strings.Fields("病 症 炎 癌 瘤 术 酶 素 菌 征 药 剂 细胞 蛋白 病毒")},
	}
}

func japanese() *Profile {
	return &Profile{
		script:        japaneseScript,
		segment:       segmentJapanese,
		uninflected:   tags(Noun, ProperNoun, Adverb),
		abbreviations: words(latinAbbreviations),
		groups:        grouped("における において について に対する に対して による により によって に関する として とともに", "および 及び または 又は ならびに あるいは しかし また さらに"),
		stops: words(`する 為る ある 有る いる 居る なる 成る れる られる ない 無い できる 出来る こと もの ため よう ところ 行う 例 名 等 など ら 中 後 前 時 的
			における において について に対する に対して による により によって に関する として および 及び または al. vs`),
		articles: words("の"),
		pattern: termPattern{before: tags(Adjective, Noun, ProperNoun, Other), longest: 6,
			morphemes: strings.Fields("病 症 炎 癌 がん 腫 術 酵素 菌 薬 剤 細胞 症候群")},
	}
}

// japaneseScript runs from the kana to the end of the common Chinese characters.
var japaneseScript = &unicode.RangeTable{R16: []unicode.Range16{{Lo: 'ぁ', Hi: 'ヿ', Stride: 1}, {Lo: '一', Hi: 0x9fff, Stride: 1}}}
