package text

import (
	"strings"

	"bilex/index/syntax/boolean"
	"bilex/storage/record"
)

// queryWords is the words that give a query its structure, in lower case. The lists are model-written.
type queryWords struct {
	and, or string
	not     string // an operator only in capitals
	// negations negate the noun phrase that follows. The words in reach extend a negation to the next noun phrase.
	negations, reach string
	non              string // the "non" before an adjective
	questions        string
	places           string // the words that a compound can replace: "Schmerzen in der Brust"
}

var queryWordsOf = map[record.Lang]queryWords{
	"de": {"und", "oder und/oder bzw. bzw", "nicht ohne", "ohne kein keine keiner keines keinem keinen nicht weder außer", "von auf oder noch der des eines einer", "nicht",
		"wie was wann warum wieso weshalb wo woher welche welcher welches welchen welchem wer wieviel ob", "in im am an der des von vom beim"},
	"en": {"and", "or and/or", "not", "without no not neither except", "of or nor", "non", "how what when why where which who whether", "of in on at"},
	"es": {"y", "o u y/o", "sin", "sin no ningún ninguna ni excepto", "de del o ni", "no", "cómo qué cuándo cuál cuáles dónde quién", "de del en a al por"},
	"fr": {"et", "ou et/ou", "sauf sans", "sans aucun aucune pas ni sauf", "de du des d' ou ni", "non", "comment quoi quand pourquoi où quel quelle quels quelles combien", "de du des d' d’ à au aux dans en sur"},
	"pt": {"e", "ou e/ou", "não sem", "sem não nenhum nenhuma nem exceto", "de do da dos das ou nem", "não", "como quando porque porquê onde qual quais quem quanto", "de do da dos das em no na nos nas ao à por"},
	"sv": {"och", "eller och/eller", "inte utan", "utan ingen inget inga inte ej varken", "på av eller", "icke", "hur vad när varför vilken vilket vilka vem ifall", "i på av"},
	"it": {"e ed", "o oppure e/o", "non senza", "senza nessun nessuna nessuno né tranne", "di del della dei delle o né", "non", "come cosa quando perché dove quale quali quanto chi", "di del della dello dei delle a al alla ai in nel nella nelle da"},
	"nl": {"en", "of en/of", "niet zonder", "zonder geen niet noch behalve", "van of noch", "niet", "hoe wat wanneer waarom waar welke welk wie hoeveel", "in aan van de het"},
	"pl": {"i oraz", "lub albo i/lub", "nie bez", "bez nie brak ani oprócz", "lub ani", "", "jak jaki jaka jakie czy co gdzie kiedy dlaczego ile kto", "w we na"},
	"cs": {"a", "nebo či a/nebo", "ne bez", "bez žádný žádná žádné ani kromě", "nebo ani", "", "jak jaký jaká jaké co kde kdy proč kolik kdo", "v ve na"},
	"ru": {"и", "или и/или", "не без", "без нет не ни кроме", "или ни", "", "как что когда почему где какой какая какие сколько кто", "в во на"},
	"tr": {and: "ve", or: "veya ve/veya", not: "değil", questions: "nasıl ne nedir neden niçin nerede hangi kim"},
	"zh": {and: "和 与 與 及 以及 并且", or: "或 或者", negations: "无 無 没有 沒有 不伴", non: "非", questions: "什么 什麼 怎么 怎麼 怎样 如何 为什么 哪些 是否"},
	"ja": {and: "および 及び かつ", or: "または 又は", non: "非", questions: "何 なぜ どう どの どんな"},
}

func onList(list, word string) bool {
	return word != "" && strings.Contains(" "+list+" ", " "+strings.ToLower(word)+" ")
}

// Operator returns what one of the language's own words means as an operator, in any letter case, or "".
func (p *Profile) Operator(word string) boolean.Operator {
	switch own := queryWordsOf[p.Lang]; {
	case onList(own.and, word):
		return boolean.And
	case onList(own.or, word):
		return boolean.Or
	case onList(own.not, word):
		return boolean.Not
	}
	return ""
}

// Negates reports whether a word negates what follows. In capitals it is an acronym: "NO".
func (p *Profile) Negates(word string) bool {
	return onList(queryWordsOf[p.Lang].negations, word) && !isAcronym(word)
}

// CarriesNegation reports whether a negation extends across a word, as across "of" in "no signs of infection".
func (p *Profile) CarriesNegation(word string) bool { return onList(queryWordsOf[p.Lang].reach, word) }

// LimitsNegation reports whether a word undoes the negation before it: "not only".
func (p *Profile) LimitsNegation(word string) bool { return onList(onlyWords, word) }

// MakesOpposite reports whether a word negates the adjective after it: "non small".
func (p *Profile) MakesOpposite(word string) bool {
	return onList(queryWordsOf[p.Lang].non, word) && !isAcronym(word)
}

// Asks reports whether a word opens a question. In capitals it is an acronym: "WHO".
func (p *Profile) Asks(word string) bool {
	return onList(queryWordsOf[p.Lang].questions, word) && !isAcronym(word)
}

// Locates reports whether a word says where something is, or whose it is.
func (p *Profile) Locates(word string) bool { return onList(queryWordsOf[p.Lang].places, word) }

// VerbParticle reports whether a word can be a verb's prefix.
func (p *Profile) VerbParticle(word string) bool { return p.particles[strings.ToLower(word)] }

// shortestUninflected is the fewest bytes that Uninflected leaves of a word.
const shortestUninflected = 4

// Uninflected returns what a form could be without an ending.
func (p *Profile) Uninflected(form string) (forms []string) {
	rules := p.variants
	for _, ending := range p.endings {
		rules = append(rules[:len(rules):len(rules)], [2]string{ending, ""})
	}
	for _, rule := range rules {
		if stem, ok := strings.CutSuffix(form, rule[0]); ok && rule[0] != "" && len(stem) >= shortestUninflected {
			forms = append(forms, stem+rule[1])
		}
	}
	return forms
}

// Spells reports whether a word has one of the language's own letters with a diacritic.
func (p *Profile) Spells(word string) bool {
	return strings.ContainsFunc(strings.ToLower(word), func(r rune) bool { return p.letters[r] != "" })
}
