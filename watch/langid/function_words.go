package langid

import "bilex/storage/record"

// FunctionWords holds the commonest words of the languages in Latin letters that medical journals
// appear in. A word must stand in every list whose language uses it often, or it counts against that one.
var FunctionWords = [...]LanguageWords{
	{"en", "the of and to in with was were is are for that by from this these have has had been be or not which at on an as a no " +
		"after between than we it its their during who can may but also you your all there"},
	{"de", "der die das und ist sind war waren mit von für bei nach wurde wurden werden wird eine einer eines einem einen ein nicht " +
		"den dem des zu zur zum im am auf aus auch sich durch oder als in an über zwischen wir es sie hat kann beim vom um was"},
	{"pt", "de da do das dos e o a os as em no na nos nas um uma para por com que foi foram não se ao aos à entre mais como ou é são " +
		"pelo pela este esta sobre sem após seu sua"},
	{"es", "de del la las el los y a o e en un una para por con que fue fueron no se al entre más como es son su sus lo este esta " +
		"sobre sin tras ha han"},
	{"fr", "de des du la le les et à a en un une pour par avec que qui est sont dans sur chez au aux ce cette ces été ont pas ne se " +
		"plus ou entre après nous il on d l"},
	{"sv", "och att i av för med som är var på till den det de en ett har inte vid om från hos efter kan eller mellan men vi under"},
	{"it", "di del della delle dei degli il lo la le gli i e a è in un una per con che non si da al alla nel nella nei sono stato " +
		"stati tra più come dopo ha ed l"},
	{"nl", "de het een en van in is zijn was werd werden wordt met voor bij na op te dat die niet aan door of als ook uit naar tussen deze"},
	{"da", "og at i af for med som er var på til den det de en et har ikke ved om fra hos efter kan eller mellem blev der vi under"},
	{"no", "og at å i av for med som er var på til den det de en et har ikke ved om fra hos etter kan eller mellom ble vi under"},
	{"ca", "de del dels la les el els i a en un una per amb que va van no es al entre més com és són aquest aquesta d l"},
	{"ro", "de la și şi în cu a al ale un o pentru care este sunt au fost din pe se nu mai sau prin după între"},
	{"pl", "i w z na do się nie jest są oraz o a od po przez dla że to u ze lub był była było przy"},
	{"cs", "a v ve s z na do se je jsou o od po pro při že to u ze k nebo byl byla bylo byly jako"},
	{"hr", "i u je su se na za od s sa a o da kod koji koja koje ili bio bila bilo nakon te kao"},
	{"hu", "a az és hogy nem egy is volt van vagy után között során esetén mint de meg"},
	{"fi", "ja on oli ei että tai sekä ovat myös kanssa jälkeen kuin joka mutta voi"},
	{"tr", "ve bir bu ile için olarak olan de da en daha veya sonra arasında ise çok"},
}

// LanguageWords is a language's function words, separated by spaces.
type LanguageWords struct {
	Lang  record.Lang
	words string
}
