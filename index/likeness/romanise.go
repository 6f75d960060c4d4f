package likeness

import (
	"strings"
	"unicode/utf8"
)

// cyrillic transliterates each letter as English spells it in words of Greek and Latin origin.
var cyrillic = strings.NewReplacer(
	"кс", "x", "а", "a", "б", "b", "в", "v", "г", "g", "д", "d", "е", "e", "ё", "e", "ж", "j", "з", "s", "и", "i",
	"й", "i", "к", "k", "л", "l", "м", "m", "н", "n", "о", "o", "п", "p", "р", "r", "с", "s", "т", "t", "у", "u",
	"ф", "f", "х", "ch", "ц", "c", "ч", "ch", "ш", "sh", "щ", "sh", "ъ", "", "ы", "i", "ь", "", "э", "e", "ю", "u",
	"я", "a", "і", "i", "ї", "i", "є", "e")

// katakana transliterates each syllable by its sound. Japanese loanwords add a "u" after a consonant that had no
// vowel, so that "u" is left out.
var katakana = func() *strings.Replacer {
	var pairs []string
	for pair := range strings.FieldsSeq(`ション=tion ジョン=sion ファ=fa フィ=fi フェ=fe フォ=fo ティ=ti ディ=di トゥ=tu デュ=du チェ=che ジェ=ge
		シェ=she ウィ=wi ウイ=vi ウェ=we ウォ=wo ヴァ=va ヴィ=vi ヴェ=ve ヴォ=vo キャ=ca キュ=cu シャ=sha シュ=sh ショ=sho チャ=cha チュ=tu チョ=cho
		ジャ=ja ジュ=ju ジョ=jo ニュ=nu ミュ=mu ピュ=pu ビュ=bu ヒュ=hu リュ=lu キシ=xi キサ=xa キソ=xo ア=a イ=i ウ=u エ=e オ=o カ=ca キ=ki ク=c ケ=ke
		コ=co サ=sa シ=ci ス=s セ=ce ソ=so タ=ta チ=ti ツ=t テ=te ト=to ナ=na ニ=ni ヌ=nu ネ=ne ノ=no ハ=ha ヒ=hi フ=f ヘ=he ホ=ho マ=ma ミ=mi
		ム=m メ=me モ=mo ヤ=ia ユ=u ヨ=io ラ=ra リ=ri ル=l レ=re ロ=ro ワ=wa ン=n ヴ=v ガ=ga ギ=gi グ=g ゲ=ge ゴ=go ザ=za ジ=di ズ=s ゼ=se
		ゾ=zo ダ=da デ=de ド=do バ=ba ビ=bi ブ=b ベ=be ボ=bo パ=pa ピ=pi プ=p ペ=pe ポ=po ァ=a ィ=i ゥ=u ェ=e ォ=o ャ=a ュ=u ョ=o ッ= ー=
		・=`) {
		kana, sound, _ := strings.Cut(pair, "=")
		pairs = append(pairs, kana, sound)
	}
	return strings.NewReplacer(pairs...)
}()

// Romanised returns a folded word with its Cyrillic letters and katakana in Latin ones.
func Romanised(word string) string {
	for _, r := range word {
		switch {
		case r < utf8.RuneSelf:
		case 'а' <= r && r <= 'ї':
			return cyrillic.Replace(word)
		case 'ァ' <= r && r <= 'ー':
			return katakana.Replace(word)
		}
	}
	return word
}
