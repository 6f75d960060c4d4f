package subword

import (
	"strings"

	"bilex/storage/record"
)

// The seeds are model-written. Each item is an identifier, a colon, and the subwords that mean it
// in their Latin or English spelling; after a slash come those that only English has. "a+b"
// expands to two identifiers. A language's orthography turns them into its own.
const (
	seedStems = `abdomen:abdomin,abdomen,lapar aorta:aort artery:arteri/artery bile:bili,chole/bile bladder:cyst,vesic/bladder
		blood:haemat,haem,sanguin/blood bone:oste,osseo,osseous/bone,bony brain:cerebr,encephal/brain breast:mamm,mast/breast
		bronchus:bronch cancer:carcin,cancer cartilage:chondr,cartilag cell:cyt,cellul/cell cerebellum:cerebell chest:thorac,thorax/chest
		child:paediatr/child,children colon:colon,colo cornea:corne ear:auricul,oto/ear embryo:embry oesophagus:oesophag
		eye:ophthalm,ocul/eye fat:lipid,lipo,adip/fat,fatty fetus:fet,foet fever:febr,pyret,pyrex/fever fibre:fibr gland:aden,glandul/gland
		head:cephal/head heart:cardi/heart immune:immun intestine:enter,intestin/bowel joint:arthr,articul/joint kidney:nephr,renal/kidney
		larynx:laryng,larynx liver:hepat/liver lung:pulmon,pneum/lung lymph:lymph marrow:myel,medull/marrow meninges:mening mind:psych
		mouth:stomat,oral/mouth muscle:myo,muscul/muscle nerve:neur,nerv nose:rhin,nasal/nose ovary:ovar,oophor pain:algesi/pain
		pancreas:pancreat,pancreas pelvis:pelv pharynx:pharyng,pharynx pleura:pleur prostate:prostat rectum:proct,rectal,rectum retina:retin
		skin:dermat,derm,cutane/skin skull:crani/skull spleen:splen/spleen stomach:gastr/stomach stone:lith,calcul/stone
		sugar:glyc,gluc/sugar tendon:tendin/tendon testis:orchi,testic/testis,testes thrombus:thromb thyroid:thyroid,thyr,thyreo
		tongue:gloss/tongue tooth:odont,dental/tooth,teeth toxin:toxic,toxi trachea:trache tumor:neoplas,oncol,tumor urine:urin
		uterus:hyster,uter vein:phleb,venous/vein vertebra:spondyl,vertebr vessel:angi,vascul/vessel water:hydr/water appendix:append
		white:leuk,leuc/white red:erythr/red heat:therm/heat tissue:hist/tissue death:necr/death fungus:myc,fung bacterium:bacteri
		sclerosis:scler stenosis:stenos muscle+pain:myalg nerve+pain:neuralg joint+pain:arthralg therapy:therap/treat
		inflammation:inflamm disease:/disease,illness excision:excis,resect incision:incis imaging:/imaging deficiency:deficien
		enlargement:/enlarg paralysis:paralys,pares`
	seedPrefixes = `high:hyper low:hypo anti:anti around:peri within:intra,endo between:inter under:sub above:supra,epi after:post before:prae
		false:pseudo many:poly,multi one:mono half:hemi small:micro large:macro,mega fast:tachy slow:brady bad:dys new:neo self:auto
		beside:para across:trans outside:extra behind:retro`
)

// orthography is how a language writes the seeds, and its own affixes.
type orthography struct {
	// spellings are applied to every seed; each gives one variant.
	spellings []string
	// suffixes carry a meaning, and endings none.
	suffixes, endings string
}

var orthographies = map[record.Lang]orthography{
	"en": {spellings: []string{"", "ae>e oe>e"},
		suffixes: `inflammation:itis,itic excision:ectomy,ectomies incision:otomy opening:ostomy pain:algia,algic blood:emia,emic,aemia urine:uria
			disease:pathy,pathic tumor:oma,omas,omatous imaging:graphy,graphic,gram scope:scopy,scopic repair:plasty
			paralysis:plegia,plegic enlargement:megaly deficiency:penia,penic bleed:rrhage,rrhagia,rrhagic flow:rrhea lysis:lysis,lytic`,
		endings: "s es e y a i o ia ic ical al ial ar ary ous eous ed ing ion ation ity ism is osis otic us um ae ive ly ine in oid ac ment ness er ent ence ant ance ate ize ization"},
	"de": {spellings: []string{"ce>ze ci>zi cy>zy ch>ch c>k", ""},
		suffixes: `inflammation:itis,itiden excision:ektomie incision:otomie opening:ostomie pain:algie blood:aemie urine:urie disease:pathie
			tumor:om imaging:graphie,gramm scope:skopie repair:plastik paralysis:plegie enlargement:megalie deficiency:penie bleed:rrhagie flow:rrhoe lysis:lyse`,
		endings: "e en er es em n s o i a ie isch lich ig al ar aer oes ell ung heit keit ion ation itaet ismus ose us um is iv in ier t ieren iert end ik"},
	"pt": {spellings: []string{"ph>f th>t y>i ae>e oe>e che>que chi>qui ch>c mm>m ll>l rh>r k>c"},
		suffixes: `inflammation:ite excision:ectomia incision:otomia opening:ostomia pain:algia blood:emia urine:uria disease:patia tumor:oma
			imaging:grafia,grama scope:scopia repair:plastia paralysis:plegia enlargement:megalia deficiency:penia bleed:rragia flow:rreia lysis:lise`,
		endings: "s es e a o i ia ico ica al ais ar ario aria oso osa ado ada ido ida cao acao coes dade idade ismo ose ivo iva ina eo ea mente mento er ir nte encia"},
	"es": {spellings: []string{"ph>f th>t y>i ae>e oe>e che>que chi>qui ch>c mm>m ll>l rh>r k>c ss>s pp>p"},
		suffixes: `inflammation:itis excision:ectomia incision:otomia opening:ostomia pain:algia blood:emia urine:uria disease:patia tumor:oma
			imaging:grafia,grama scope:scopia repair:plastia paralysis:plejia enlargement:megalia deficiency:penia bleed:rragia flow:rrea lysis:lisis`,
		endings: "s es e a o i ia ico ica al ar ario aria oso osa ado ada ido ida cion acion dad idad ismo osis ivo iva ina eo ea mente miento er ir nte encia"},
	"fr": {spellings: []string{"ae>e k>c"},
		suffixes: `inflammation:ite excision:ectomie incision:otomie opening:ostomie pain:algie blood:emie urine:urie disease:pathie tumor:ome
			imaging:graphie,gramme scope:scopie repair:plastie paralysis:plegie enlargement:megalie deficiency:penie bleed:rragie flow:rrhee lysis:lyse`,
		endings: "s e es o i ie ique al ale aux aire eux euse tion ation isme ose if ive ine ment er ee ent ence"},
	"sv": {spellings: []string{"ph>f th>t ae>e oe>e ch>k ce>ce ci>ci cy>cy c>k rh>r"},
		suffixes: `inflammation:it excision:ektomi incision:otomi opening:ostomi pain:algi blood:emi urine:uri disease:pati tumor:om imaging:grafi,gram
			scope:skopi repair:plastik paralysis:plegi enlargement:megali deficiency:peni bleed:rragi flow:rre lysis:lys`,
		endings: "a e o i s t n en et er ar or na isk iska lig al ell är ös ning het ion ation itet ism os us um iv in ad ande era"},
}

// addAllSeeds adds a language's affixes and its Greek and Latin roots.
func (l Lexicon) addAllSeeds(lang record.Lang) {
	o, ok := orthographies[lang]
	if !ok {
		o = orthographies["pt"] // most languages write these roots by sound
		o.suffixes = ""
		o.endings = "a e i o s"
	}
	l.addSeeds(o.suffixes, record.Suffix, []string{""}, lang)
	l.addSeeds(seedStems, record.Stem, o.spellings, lang)
	l.addSeeds(seedPrefixes, record.Prefix, o.spellings, lang)
	for ending := range strings.FieldsSeq(o.endings) {
		l.Add(ending, Entry{Type: record.Suffix, Origin: originSeed})
	}
}

func (l Lexicon) addSeeds(list string, kind record.SubwordType, spellings []string, lang record.Lang) {
	for _, spelling := range spellings {
		respell := strings.NewReplacer(strings.FieldsFunc(spelling, func(r rune) bool { return r == ' ' || r == '>' })...)
		for item := range strings.FieldsSeq(list) {
			meaning, texts, _ := strings.Cut(item, ":")
			shared, english, _ := strings.Cut(texts, "/")
			shared = respell.Replace(shared)
			if lang == record.English {
				shared += "," + english
			}
			for text := range strings.SplitSeq(shared, ",") {
				l.Add(text, Entry{kind, [][]string{strings.Split(meaning, "+")}, originSeed})
			}
		}
	}
}

// builtInSubstitutions returns the built-in rules for cognates. Nine are those of Table 2 of Markó et
// al. 2005, on normalised spellings; the others are model-written.
func builtInSubstitutions() (all []record.Substitution) {
	for _, set := range []struct {
		pair  record.Pair
		rules string
	}{
		{record.Pair{From: "pt", To: "es"}, `ss>s lh>j +ca>za nh>ñ +o+>ue +e+>ie f>h ch>ll +ao>on +cao>cion +m>n +vel>ble ei>e ou>o +c>z z>c
			+it>ch +t>ct x>j +dade>dad +gem>je qu>cu +r>l +n+>mn im>inm v>b`},
		{record.Pair{From: "de", To: "sv"}, `ei>e +aa+>a +u+>ö ae>ä oe>ö ue>y sch>sk sch>s ph>f th>t z>c z>t ch>k pf>p w>v ss>t ss>s ie>i au>u +b>v t>d +h> +ck>k`},
		{record.Pair{From: "en", To: "sv"}, `c>k ph>f ce>s th>t ch>k oo>o w>v qu>kv sh>sk +y>i +e> ea>e`},
	} {
		for rule := range strings.FieldsSeq(set.rules) {
			letters, become, _ := strings.Cut(rule, ">")
			all = append(all, record.Substitution{Pair: set.pair, Letters: letters, Become: become})
		}
	}
	return all
}
