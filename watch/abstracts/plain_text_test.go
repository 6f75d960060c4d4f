package abstracts

import "testing"

func TestTheNameOfAPlainText(t *testing.T) {
	for name, want := range map[string]string{"/a/123.de.txt": "123 de", "123_en.txt": "123 en",
		"123-pt-BR.txt.gz": "123 pt", "123.de": "123 de",
		"Heft.4.ger.abstr": "Heft.4 de", "de_123.txt": "123 de", "123 (Deutsch).TXT": "123 de",
		"123.eu.txt": "123 eu", "123.txt": "123 ",
		"scan_mr.txt": "scan_mr ", "patient_id.txt": "patient_id ", "de_novo.txt": "de_novo ",
		"10.1000.5": "10.1000.5 ", "-": " "} {
		if id, lang := nameOfText(name); id+" "+string(lang) != want {
			t.Errorf("%s: got %q and %q, want %q", name, id, lang, want)
		}
	}
}
