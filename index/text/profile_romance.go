package text

import (
	"strings"

	snowFrench "github.com/blevesearch/snowballstem/french"
	snowItalian "github.com/blevesearch/snowballstem/italian"
	snowPortuguese "github.com/blevesearch/snowballstem/portuguese"
	snowSpanish "github.com/blevesearch/snowballstem/spanish"
)

// romancePattern is a noun, its adjectives, and a complement with "de".
func romancePattern(links, morphemes string) termPattern {
	return termPattern{after: tags(Adjective, ProperNoun, Other), link: "de", links: words(links), extends: words(links), morphemes: strings.Fields(morphemes)}
}

func portuguese() *Profile {
	return &Profile{
		abbreviations: words(latinAbbreviations + "dra sr sra ex aprox pág núm nº máx mín art av"),
		neverFinal:    words("ex. vs. cf."),
		openers:       words("a o as os um uma em no na nos nas de do da para por com este esta estes estas foi foram houve não entre após"),
		headings: words(`introdução contexto fundamento fundamentos justificativa objetivo objetivos objectivo objectivos método métodos
			metodologia resultado resultados discussão conclusão conclusões resumo`),
		clitics: words("-se -lo -la -los -las -lhe -lhes -o -a -os -as -nos -me"),
		endings: endingList("- s es a o as os e am em ar ou do da"),
		lemmaRules: byPOS(map[Tag]string{
			Noun: `ites>ite ite oses>ose ose ases>ase ase omas>oma oma ias>ia ia inas>ina ina ções>ção sões>são vírus pâncreas diabetes
				herpes lúpus tórax pênis sífilis fezes ósseos>ósseo`,
			Adjective: `ica>ico icas>ico icos>ico ais>al ares>ar ar iva>ivo ivas>ivo ivos>ivo ada>ado adas>ado ados>ado osa>oso osas>oso
				ária>ário árias>ário ória>ório órias>ório entes>ente antes>ante ente ante`,
		}),
		stemmer:      snowPortuguese.Stem,
		articles:     words("o a os as um uma"),
		classCues:    classCues("como, tais como, incluindo, especialmente", "e outros, e outras, ou outros, ou outras, é um, é uma, são"),
		plainPlurals: strings.Fields("as os"),
		pattern: romancePattern("de do da dos das", `cao tomia stomia scopia grafia grama metria plastia terapia ite ose iase oma patia algia emia uria
			plasia trofia penia megalia plegia paresia lise rreia rragia cele cito blasto ase ismo logia`),
		stops:       words("ser estar ter haver não também muito já só et al. vs. vs"),
		respellings: []respelling{respell("ct", `(obje|a|fra|afe|dire|prote|efe|sele)ct(iv|or|ur|ad|ar|ual|o$)`, "${1}t$2")},
		variants:    rewrites("s> es> a>o as>o os>o >e ais>al oes>ao"),
	}
}

func spanish() *Profile {
	return &Profile{
		abbreviations: words(latinAbbreviations + "dra sr sra ej aprox pág núm máx mín art ee uu"),
		neverFinal:    words("ej. vs. cf."),
		openers:       words("el la los las un una en de del para por con este esta estos estas se no hubo entre tras"),
		headings: words(`introducción antecedentes fundamento fundamentos objetivo objetivos método métodos metodología resultado
			resultados discusión conclusión conclusiones resumen`),
		groups: grouped("a ante bajo con contra de desde durante en entre hacia hasta mediante para por según sin sobre tras",
			"dos tres cuatro cinco seis siete ocho nueve diez once doce quince veinte treinta cuarenta cincuenta cien mil"),
		endings: endingList("- s es a o as os e an en ar ó do da"),
		lemmaRules: byPOS(map[Tag]string{
			Noun: `itis sis omas>oma oma ías>ía ía ias>ia inas>ina ina iones>ión virus páncreas diabetes herpes lupus tórax pelvis sífilis`,
			Adjective: `ica>ico icas>ico icos>ico ales>al ares>ar ar iva>ivo ivas>ivo ivos>ivo ada>ado adas>ado ados>ado osa>oso osas>oso
				aria>ario arias>ario oria>orio orias>orio entes>ente antes>ante ente ante`,
		}),
		stemmer:      snowSpanish.Stem,
		articles:     words("el la los las un una"),
		classCues:    classCues("como, tales como, incluyendo, especialmente", "y otros, y otras, u otros, u otras, es un, es una, son"),
		plainPlurals: strings.Fields("as os"),
		pattern: romancePattern("de del", `cion tomia stomia scopia grafia grama metria plastia terapia itis osis iasis oma patia algia emia uria
			plasia trofia penia megalia plejia paresia lisis rrea rragia cele cito blasto asa ismo logia`),
		stops:    words("ser estar haber no también muy ya sólo et al. vs. vs"),
		letters:  map[rune]string{'ñ': "ñ"},
		variants: rewrites("s> es> e> a>o as>o os>o >e"),
	}
}

func french() *Profile {
	return &Profile{
		abbreviations: words(latinAbbreviations + "mme mlle ex env éd"),
		neverFinal:    words("ex. vs. cf."),
		openers:       words("le la les un une des en dans de du pour par avec ce cet cette ces il elle nous on parmi après chez"),
		headings: words(`introduction contexte objectif objectifs but méthode méthodes méthodologie résultat résultats discussion
			conclusion conclusions résumé`),
		clitics: words("l' d' j' m' n' s' t' c' qu' jusqu' lorsqu' puisqu' -il -elle -ils -elles -on"),
		groups: grouped("à après avant avec chez contre dans de depuis dès durant en entre envers hors malgré par parmi pendant pour sans selon sous sur vers via",
			"deux trois quatre cinq six sept huit neuf dix onze douze quinze vingt trente quarante cinquante cent mille"),
		endings: endingList("- s e es x ent er é ée és ées ait ant"),
		lemmaRules: byPOS(map[Tag]string{
			Noun:      "ites>ite oses>ose ases>ase omes>ome ies>ie ines>ine virus pancréas abcès utérus fœtus psoriasis",
			Adjective: "iques>ique ique ale>al ales>al aux>al aires>aire aire ive>if ives>if euse>eux euses>eux eux elle>el elles>el",
		}),
		stemmer:   snowFrench.Stem,
		articles:  words("le la les l' un une"),
		classCues: classCues("comme, tels que, telles que, notamment, y compris", "et autres, ou autres, est un, est une, sont"),
		pattern: romancePattern("de du des d'", `tion tomie stomie scopie graphie gramme metrie plastie therapie ite ose iase ome pathie algie emie urie
			plasie trophie penie megalie plegie paresie lyse rrhee rragie cele cyte blaste ase isme logie`),
		stops:    words("être avoir ne pas aussi très et al. vs. vs"),
		variants: rewrites("s> e> es> x> aux>al"),
	}
}

func italian() *Profile {
	pattern := romancePattern("di d' del dello della dell' dei degli delle", `zione tomia stomia scopia grafia gramma metria plastica terapia ite osi iasi oma
		patia algia emia uria plasia trofia penia megalia plegia paresi lisi rrea rragia cele cita blasto asi ismo logia`)
	pattern.link = "di"
	return &Profile{
		abbreviations: words(latinAbbreviations + "dott sig es ecc pag art cfr"),
		neverFinal:    words("es. cfr. vs. dott."),
		openers:       words("il lo la i gli le un una in nel nella di per con questo questa sono tra dopo"),
		headings:      words("introduzione premessa razionale obiettivo obiettivi scopo metodi materiali risultati discussione conclusione conclusioni riassunto"),
		clitics:       words("l' d' un' c' dell' all' dall' nell' sull' coll' quest' quell' anch' nessun' senz'"),
		endings:       endingList("- a e i o he hi to ta ti te no"),
		lemmaRules: byPOS(map[Tag]string{
			Noun: "ite iti>ite osi asi isi esi oma omi>oma ia ie>ia ina ine>ina zione zioni>zione sione sioni>sione tà virus diabete specie serie superficie origine indagine immagine ordine termine margine",
			Adjective: `ico ica>ico ici>ico iche>ico ale ali>ale are ari>are ivo iva>ivo ivi>ivo ive>ivo oso osa>oso osi>oso ose>oso
				ario aria>ario arie>ario orio oria>orio orie>orio ente enti>ente ante anti>ante`,
		}),
		stemmer:   snowItalian.Stem,
		articles:  words("il lo la l' l’ i gli le un uno una un' un’"),
		classCues: classCues("come, quali, tra cui, incluso, in particolare", "e altri, e altre, o altri, o altre, è un, è una, sono"),
		pattern:   pattern,
		stops:     words("essere avere potere venire non anche molto più già solo al. vs. vs"),
		variants:  rewrites("i>o i>e i>a e>a a>o e>o"),
		agreement: &agreement{
			nouns:  genderTable(map[Gender]string{Feminine: "a tà ione ite si ice gine", Masculine: "oma ema amma asma cita ista limite indice margine campione"}),
			others: map[Gender][][2]string{Feminine: rewrites("o>a")}},
	}
}
