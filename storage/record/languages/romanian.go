package languages

var romanian = Language{
	Code:        "ro",
	TrigramCode: "ron",
	Letters:     "ăâîșțşţ",
	CodePages:   "windows-1250 iso-8859-2",
	FunctionWords: `de la și şi în cu a al ale un o pentru care este sunt au fost din pe se nu mai sau prin după
		între`,
}
