package text

import (
	"regexp"
	"strings"
	"unicode"
)

// The treebanks of these languages are small beside their inflection, and a wrong lemma mostly has a wrong ending.
// So a key is the lemma without its ending, and needs no stemmer.

// slavicPattern is adjectives and a noun, then nouns in the genitive.
func slavicPattern(after tagSet, participles, morphemes string) termPattern {
	return termPattern{before: tags(Adjective), after: after, participles: strings.Fields(participles), genitiveChains: true,
		extends: words("*"), morphemes: strings.Fields(morphemes)}
}

const russianAdjectiveEndings = `(?:ый|ий|ой|ая|яя|ое|ее|ые|ие|ого|его|ому|ему|ым|им|ом|ем|ую|юю|ей|ых|их|ыми|ими)$`

func russian() *Profile {
	return &Profile{
		script:        unicode.Cyrillic,
		abbreviations: words(latinAbbreviations + "др пр рис табл см им гг тыс млн млрд соавт проф"),
		neverFinal:    words("см. им. рис. табл. т.е."),
		openers:       words("в на по при у для с из это мы после"),
		headings:      words("введение актуальность цель материал материалы методы результаты обсуждение заключение выводы"),
		groups:        grouped("без в вместо вне во для до за из из-за к кроме между на над о об около от перед по под после при против с со среди у через"),
		endings:       endingList("- а я ы и е у ю о ь ом ем ой ей ов ам ах ий ый ая ое ые ых ым ого ами"),
		lemmaRules: byPOS(map[Tag]string{
			Noun: `ия ии>ия ию>ия ией>ия иях>ия иям>ия иями>ия ций>ция зий>зия пий>пия гий>гия тий>тия мий>мия
				ение ения>ение ении>ение ению>ение ением>ение ений>ение ениях>ение ениям>ение ениями>ение
				ание ания>ание ании>ание анию>ание анием>ание аний>ание аниях>ание аниям>ание аниями>ание
				твие твия>твие твии>твие твию>твие твий>твие витие вития>витие витии>витие витию>витие личие личия>личие личии>личие личий>личие
				яние яния>яние янии>яние янию>яние яний>яние яниях>яние яниями>яние
				ость ости>ость остью>ость остей>ость остях>ость остями>ость оз оза>оз озе>оз озом>оз озов>оз ит ита>ит ите>ит итом>ит итов>ит
				елий елия>елий елии>елий терий>терия критерий аций>ация ниях>ние сией>сия защита защите>защита глюкоза глюкозы>глюкоза доза дозе>доза угроза пневмония пневмонии>пневмония
				болезнь болезни>болезнь болезнью>болезнь болезней>болезнь ткань ткани>ткань тканей>ткань тканях>ткань тканью>ткань
				опухоль опухоли>опухоль опухолей>опухоль опухолью>опухоль печень печени>печень кровь крови>кровь клеток>клетка почек>почка`,
		}),
		stops:       words("быть являться мочь также не уже очень более менее только ещё еще др. al. vs"),
		letters:     map[rune]string{'ё': "е"},
		respellings: []respelling{respell("", `^([а-я-]{3,}?)(?:ого|его|ому|ему|ыми|ими|ами|ями|ый|ой|ая|ое|ые|ых|ым|ую|ах|ях|[иь][яиейю]|яя|[аяыиеоуюьй])$`, "$1")},
		genitives:   true,
		clauseWords: words(headingClauseWords),
		classCues:   classCues("такие как, таких как, включая, в том числе", "и другие, и других, или других, является, являются"),
		pattern: slavicPattern(tags(Other), "ный ная ное ные ного ной ных ным ную щий щая щее щие щего щей щих",
			"ен ан ац эктом том скоп граф грамм метр пластик терап ит оз ом пат алг ем ур плаз троф пен лиз цит аз изм лог"),
		agreement: &agreement{
			nouns: genderTable(map[Gender]string{Feminine: "а я ь", Neuter: "о е ё мя",
				Masculine: "тель арь ырь день уровень путь контроль кашель камень корень стержень алкоголь профиль ноготь локоть модуль мужчина"}),
			masculine: []respelling{respell("", `н(?:ий|яя|ее|его|ему|им|ем|юю|ей|их|ими|ие)$`, "ний"),
				respell("", `([кгхжшщч])`+russianAdjectiveEndings, "${1}ий"), respell("", russianAdjectiveEndings, "ый")},
			stressed: "ой",
			others: map[Gender][][2]string{Feminine: rewrites("ний>няя ый>ая ий>ая ой>ая"),
				Neuter: rewrites("ний>нее щий>щее ший>шее чий>чее жий>жее ый>ое ий>ое ой>ое")},
			notFeminine: regexp.MustCompile(`(ый|ий|ого|его|ому|ему|ом|ем)$`)},
	}
}

func polish() *Profile {
	return &Profile{
		abbreviations: words(latinAbbreviations + "np tj tzw tzn itp itd ok ryc wsp godz ds wg zob tys"),
		neverFinal:    words("np. tj. tzw. tzn. ok. ryc. m.in."),
		openers:       words("w na u z do po dla od to ten ta te"),
		headings:      words("wstęp wprowadzenie cel materiał metody wyniki omówienie wnioski podsumowanie"),
		groups: grouped("bez dla do dzięki ku między na nad o od około po pod podczas pomiędzy poza przed przez przy u w we według wobec wśród z za ze",
			"jak jaki jaka jakie czy co gdzie kiedy dlaczego ile który która które"),
		endings: endingList("- a y i e u o ę ą em om ów ie ej ym ach ami ego ych"),
		lemmaRules: byPOS(map[Tag]string{
			Noun: `ość ości>ość ością>ość ościach>ość ościami>ość cja cji>cja cję>cja cją>cja cje>cja cjach>cja cjami>cja
				enie enia>enie eniu>enie eniem>enie eniach>enie eniami>enie anie ania>anie aniu>anie aniem>anie aniach>anie aniami>anie
				oza ozy>oza ozie>oza ozę>oza ozą>oza pia pii>pia gia gii>gia mia mii>mia tia tii>tia ina iny>ina
				yca ycy>yca ycę>yca ycą>yca choroba chorób>choroba`,
		}),
		stops:       words("być mieć móc zostać nie też także również bardzo już tylko np. al. vs"),
		letters:     map[rune]string{'ą': "a", 'ć': "c", 'ę': "e", 'ł': "l", 'ń': "n", 'ś': "s", 'ź': "z", 'ż': "z"},
		respellings: []respelling{respell("", `^([a-z-]{3,}?)(?:i?ego|i?emu|ych|ich|ymi|imi|i?ach|i?ami|i?ej|ow|[aeiouy]{1,2})$`, "$1")},
		genitives:   true,
		clauseWords: words(headingClauseWords),
		classCues:   classCues("takie jak, takich jak, w tym, zwłaszcza", "i inne, i innych, oraz inne, jest, to"),
		pattern:     slavicPattern(tags(Adjective, Other), "", "en an acj ektom tom skop graf metr plastyk terap oz pat alg em ur plazj trof pen liz cyt az izm log"),
		agreement: &agreement{
			nouns: genderTable(map[Gender]string{Feminine: "a ść oc sz ew rz", Neuter: "o e ę um", Masculine: "arz erz ista eta"}),
			masculine: []respelling{respell("", `([kgn])(?:i|ie|iego|iemu|im|iej|ich|imi|ia|ią)$`, "${1}i"), respell("", `([kg])[aą]$`, "${1}i"),
				respell("", `(?:y|a|e|ego|emu|ym|ą|ej|ych|ymi)$`, "y")},
			others:      map[Gender][][2]string{Feminine: rewrites("ki>ka gi>ga i>ia y>a"), Neuter: rewrites("i>ie y>e")},
			notFeminine: regexp.MustCompile(`(y|ego|emu|[yi]m)$`)},
	}
}

func czech() *Profile {
	return &Profile{
		abbreviations: words(latinAbbreviations + "např tj tzv tzn atd apod obr mj kol popř str"),
		neverFinal:    words("např. tj. tzv. tzn. obr. mj. popř."),
		openers:       words("v ve na u z do po pro od při to tento tato"),
		headings:      words("úvod východiska cíl cíle metody metodika výsledky diskuse závěr závěry souhrn"),
		groups: grouped("bez během do k ke kolem kromě mezi na nad o od po pod podle pro proti před přes při s se u v ve z za ze",
			"jak jaký jaká jaké co kde kdy proč kolik který která které"),
		endings: endingList("- a y i e ě u o ů í ý á é em ou ám ům ech ách ého ých ými ami"),
		lemmaRules: byPOS(map[Tag]string{
			Noun: `ost osti>ost ostí>ost ostem>ost ostech>ost ostmi>ost ace aci>ace ací>ace acemi>ace acích>ace acím>ace
				ení ením>ení eních>ení eními>ení ání áním>ání áních>ání áními>ání ění ěním>ění ěních>ění ěními>ění
				óza ózy>óza óze>óza ózu>óza ózou>óza itida itidy>itida itidě>itida itidu>itida itidou>itida ie ii>ie ií>ie`,
		}),
		stops:       words("být mít moci také též velmi již už jen pouze ne např. al. vs"),
		letters:     map[rune]string{'č': "c", 'ď': "d", 'ě': "e", 'ň': "n", 'ř': "r", 'š': "s", 'ť': "t", 'ů': "u", 'ý': "y", 'ž': "z"},
		respellings: []respelling{respell("", `^([a-z-]{3,}?)(?:[ei]ho|[ei]mu|[yiae]ch|[yiae]mi|[aeiouy]{1,2})$`, "$1")},
		genitives:   true,
		clauseWords: words(headingClauseWords),
		classCues:   classCues("jako je, jako jsou, včetně, například, zejména", "a další, a dalších, a jiné, a jiných, je"),
		pattern:     slavicPattern(tags(Other), "", "en an ac ektom tom skop graf metr plastik terap itid oz om pat alg em ur plaz trof pen lyz cyt az ismus log"),
		agreement: &agreement{
			nouns: genderTable(map[Gender]string{Feminine: "a e ě st ň oc ev ď", Neuter: "o í um srdce dítě", Masculine: "ista test růst prst"}),
			masculine: []respelling{respell("", `í(?:ho|mu|m|ch|mi)?$`, "í"),
				respell("", `(?:ý|á|é|ého|ému|ým|ém|ou|ých|ými)$`, "ý")},
			others:      map[Gender][][2]string{Feminine: rewrites("ý>á"), Neuter: rewrites("ý>é")},
			notFeminine: regexp.MustCompile(`(ý|ého|ému|ém)$`)},
	}
}
