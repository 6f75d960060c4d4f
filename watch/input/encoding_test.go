package input_test

import (
	"strings"
	"testing"

	"golang.org/x/net/html/charset"

	"bilex/storage/record"
	"bilex/watch/input"
	"bilex/watch/readtest"
)

func tableIn(page, lang, text string) string {
	e, _ := charset.Lookup(page)
	return must(e.NewEncoder().String(lang + "\ten\n" + text + "\tterm\n"))
}

// The sentences are model-written.
func TestCodePagesAreToldFromTheText(t *testing.T) {
	for _, c := range [][3]string{
		{"gb18030", "zh", "慢性肝炎患者的临床治疗结果"},
		{"big5", "zh", "慢性肝炎患者的臨床治療結果"},
		{"shift_jis", "ja", "慢性肝炎の患者における治療の結果"},
		{"euc-jp", "ja", "慢性肝炎の患者における治療の結果"},
		{"windows-1251", "ru", "Лечение хронического гепатита"},
		{"koi8-r", "ru", "Лечение хронического гепатита"},
		{"windows-1250", "pl", "przewlekłe zapalenie wątroby"},
		{"iso-8859-2", "pl", "przewlekłe zapalenie wątroby"},
		{"windows-1250", "cs", "chronický zánět jater při léčbě"},
		{"windows-1250", "pl", "zdolność poruszania się"},
		{"windows-1250", "cs", "léčba chronických ran"},
		{"iso-2022-jp", "ja", "慢性肝炎の患者における治療の結果"},
		{"windows-1250", "hu", "a máj és az epe nem egy idő után"},
		{"windows-1254", "tr", "kronik karaciğer hastalığı"},
		{"windows-1254", "tr", "García" + strings.Repeat(" hastalığı", 8)},
		{"windows-1252", "da", "diæt ved leukæmi"},
		{"windows-1252", "fr", "sévérité où la cœliaque a été opérée à côté"},
		{"windows-1252", "it", "così la mortalità è più alta"},
		{"windows-1252", "da", "høj dødelighed på sygehus ved tør hud"},
		{"windows-1252", "es", "¿qué es la cirugía en niños? 5 mm³ ±2"},
		{"windows-1252", "pt", "infecções e reação à função"},
		{"windows-1252", "is", "meðferð við sýkingu í þörmum"},
	} {
		readtest.Contains(t, readtest.Resource(input.Options{}, record.Dictionary, tableIn(c[0], c[1], c[2])), c[2])
	}
}

func TestANamedCodePageIsRead(t *testing.T) {
	file := tableIn("windows-1251", "ru", "Печень")
	readtest.Contains(t, readtest.Resource(input.Options{}, record.Dictionary, file), "line 2: byte 0x", "--encoding")
	readtest.Contains(t, readtest.Resource(input.Options{Encoding: "cp1251"}, record.Dictionary, readtest.Zipped("file", file)), "Печень")
	readtest.Contains(t, readtest.Resource(input.Options{Encoding: "klingon"}, record.Dictionary, file), `no encoding "klingon"`)
}

func TestACodePageIsToldWhereASCIIEnds(t *testing.T) {
	for _, c := range [][3]string{{"windows-1254", "tr", "karaciğer hastalığı"}, {"koi8-r", "ru", "Лечение хронического гепатита"}, {"utf-8", "de", "Größe"}} {
		file := strings.Replace(tableIn(c[0], c[1], c[2]), "\n", "\n"+strings.Repeat("a\tb\n", input.HeadSize), 1)
		readtest.Contains(t, readtest.Resource(input.Options{}, record.Dictionary, file), c[2])
	}
}

func TestADOSCodePageIsNotTakenForWindows(t *testing.T) {
	readtest.Contains(t, readtest.Resource(input.Options{}, record.Dictionary, "pl\ten\nnie by\x88o to w ko\x98ci i w krwi\tterm\n"), "neither UTF-8 nor Windows-1252")
}
