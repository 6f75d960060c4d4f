package subword

import (
	"strings"

	"bilex/index/text"
	"bilex/storage/record"
)

// The seeds are model-written. Each item is an identifier, a colon, and the subwords that mean it
// in their Latin or English spelling; after a slash come those that only English has. "a+b"
// expands to two identifiers. A language's text.SubwordSeeds turn them into its own.
const (
	seedStems = `abdomen:abdomin,abdomen,lapar aorta:aort artery:arteri/artery bile:bili,chole/bile
		bladder:cyst,vesic/bladder blood:haemat,haem,sanguin/blood bone:oste,osseo,osseous/bone,bony
		brain:cerebr,encephal/brain breast:mamm,mast/breast bronchus:bronch cancer:carcin,cancer
		cartilage:chondr,cartilag cell:cyt,cellul/cell cerebellum:cerebell chest:thorac,thorax/chest
		child:paediatr/child,children colon:colon,colo cornea:corne ear:auricul,oto/ear embryo:embry
		oesophagus:oesophag eye:ophthalm,ocul/eye fat:lipid,lipo,adip/fat,fatty fetus:fet,foet
		fever:febr,pyret,pyrex/fever fibre:fibr gland:aden,glandul/gland head:cephal/head heart:cardi/heart
		immune:immun intestine:enter,intestin/bowel joint:arthr,articul/joint kidney:nephr,renal/kidney
		larynx:laryng,larynx liver:hepat/liver lung:pulmon,pneum/lung lymph:lymph marrow:myel,medull/marrow
		meninges:mening mind:psych mouth:stomat,oral/mouth muscle:myo,muscul/muscle nerve:neur,nerv
		nose:rhin,nasal/nose ovary:ovar,oophor pain:algesi/pain pancreas:pancreat,pancreas pelvis:pelv
		pharynx:pharyng,pharynx pleura:pleur prostate:prostat rectum:proct,rectal,rectum retina:retin
		skin:dermat,derm,cutane/skin skull:crani/skull spleen:splen/spleen stomach:gastr/stomach
		stone:lith,calcul/stone sugar:glyc,gluc/sugar tendon:tendin/tendon testis:orchi,testic/testis,testes
		thrombus:thromb thyroid:thyroid,thyr,thyreo tongue:gloss/tongue tooth:odont,dental/tooth,teeth toxin:toxic,toxi
		trachea:trache tumor:neoplas,oncol,tumor urine:urin uterus:hyster,uter vein:phleb,venous/vein
		vertebra:spondyl,vertebr vessel:angi,vascul/vessel water:hydr/water appendix:append white:leuk,leuc/white
		red:erythr/red heat:therm/heat tissue:hist/tissue death:necr/death fungus:myc,fung bacterium:bacteri
		sclerosis:scler stenosis:stenos muscle+pain:myalg nerve+pain:neuralg joint+pain:arthralg therapy:therap/treat
		inflammation:inflamm disease:/disease,illness excision:excis,resect incision:incis imaging:/imaging
		deficiency:deficien enlargement:/enlarg paralysis:paralys,pares`
	seedPrefixes = `high:hyper low:hypo anti:anti around:peri within:intra,endo between:inter under:sub above:supra,epi
		after:post before:prae false:pseudo many:poly,multi one:mono half:hemi small:micro large:macro,mega fast:tachy
		slow:brady bad:dys new:neo self:auto beside:para across:trans outside:extra behind:retro`
)

// addAllSeeds adds a language's affixes and its Greek and Latin roots.
func (l Lexicon) addAllSeeds(lang record.Lang) {
	own := text.For(lang).SubwordSeeds()
	if own.Spellings == nil { // most languages write these roots by sound, as Portuguese does
		own.Spellings, own.Endings = text.For("pt").SubwordSeeds().Spellings, "a e i o s"
	}
	l.addSeeds(own.Suffixes, record.Suffix, []string{""}, lang)
	l.addSeeds(seedStems, record.Stem, own.Spellings, lang)
	l.addSeeds(seedPrefixes, record.Prefix, own.Spellings, lang)
	for ending := range strings.FieldsSeq(own.Endings) {
		l.Add(ending, Entry{Type: record.Suffix, Origin: originSeed})
	}
}

func (l Lexicon) addSeeds(list string, kind record.SubwordType, spellings []string, lang record.Lang) {
	for _, spelling := range spellings {
		respell := strings.NewReplacer(strings.Fields(strings.ReplaceAll(spelling, ">", " "))...)
		for item := range strings.FieldsSeq(list) {
			meaning, texts, _ := strings.Cut(item, ":")
			shared, english, _ := strings.Cut(texts, "/")
			shared = respell.Replace(shared)
			if lang == record.English {
				shared += "," + english
			}
			for subword := range strings.SplitSeq(shared, ",") {
				l.Add(subword, Entry{kind, [][]string{strings.Split(meaning, "+")}, originSeed})
			}
		}
	}
}

// builtInSubstitutions returns a direction's built-in rules for cognates.
func builtInSubstitutions(pair record.Pair) (all []record.Substitution) {
	for rule := range strings.FieldsSeq(text.For(pair.To).SubwordSeeds().Cognates[pair.From]) {
		letters, become, _ := strings.Cut(rule, ">")
		all = append(all, record.Substitution{Pair: pair, Letters: letters, Become: become})
	}
	return all
}
