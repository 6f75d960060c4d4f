package text

import (
	"encoding/json"
	"strings"
	"testing"

	"bilex/contrib/corpora"
	"bilex/storage/record"
)

// TestAccuracy prints the figures in docs/figures.md when run with -v.
func TestAccuracy(t *testing.T) {
	floors := map[record.Lang][2]float64{"de": {92, 94}, "en": {94, 95}, "es": {93, 89}, "fr": {95, 96}, "pt": {96, 97}, "sv": {93, 96},
		"cs": {94, 91}, "it": {94, 86}, "ja": {92, 91}, "nl": {94, 91}, "pl": {93, 89}, "ru": {90, 92}, "tr": {85, 85}, "zh": {82, 99}}
	for _, lang := range Tagged() {
		bank, err := For(lang).ReadTreebank(corpora.Open(t, "treebank/"+string(lang)+".test.conllu.gz"))
		if err != nil {
			t.Fatal(err)
		}
		got := For(lang).Evaluate(bank)
		t.Logf("%s: %+.1f", lang, []float64{got.Tags, got.Lemmas, got.Genitives})
		if got.Tags < floors[lang][0] || got.Lemmas < floors[lang][1] || lang == "de" && got.Genitives < 75 {
			t.Errorf("%s: %+v, want at least %v", lang, got, floors[lang])
		}
	}
}

// TestSegmentation prints the F1 of the words that a treebank's sentences are cut into, when run with -v.
func TestSegmentation(t *testing.T) {
	for lang, floor := range map[record.Lang]float64{"ja": 90, "zh": 76} {
		p := For(lang)
		bank, err := p.ReadTreebank(corpora.Open(t, "treebank/"+string(lang)+".test.conllu.gz"))
		if err != nil {
			t.Fatal(err)
		}
		right, all := 0, 0
		for _, sentence := range bank.sentences {
			written, wanted := "", map[Span]bool{}
			for _, word := range sentence {
				wanted[Span{len(written), len(written) + len(word.form)}] = true
				written += word.form
			}
			pieces, at := p.tokenize(written, nil), 0
			for _, piece := range pieces {
				at += strings.Index(written[at:], piece.form)
				if wanted[Span{at, at + len(piece.form)}] {
					right++
				}
				at += len(piece.form)
			}
			all += len(pieces) + len(sentence)
		}
		got := 200 * float64(right) / float64(all)
		if t.Logf("%s: %.1f", lang, got); got < floor {
			t.Errorf("%s: the F1 is %.1f, want at least %v", lang, got, floor)
		}
	}
}

// BenchmarkAnalysis reads a whole corpus on one core, starting with an empty cache.
func BenchmarkAnalysis(b *testing.B) {
	for _, corpus := range []struct{ lang, file string }{{"de", "de-en"}, {"en", "pt-en"}, {"pt", "pt-en"}, {"ru", "ru-en"}, {"zh", "zh-en"}} {
		var texts []string
		for records := json.NewDecoder(corpora.Open(b, "corpus/"+corpus.file+".jsonl.gz")); records.More(); {
			var a record.Abstract
			if err := records.Decode(&a); err != nil {
				b.Fatal(err)
			}
			texts = append(texts, a.Text[record.Lang(corpus.lang)])
		}
		p := For(record.Lang(corpus.lang))
		p.Phrase(texts[0]) // loads the weights and the segmenter
		b.Run(corpus.lang, func(b *testing.B) {
			tokens := 0
			for b.Loop() {
				a := &Analyzer{profile: p, model: p.model(), forms: map[string]*form{}}
				for _, s := range texts {
					for _, sentence := range a.Sentences(s) {
						tokens += len(sentence)
					}
				}
			}
			b.ReportMetric(float64(tokens)/b.Elapsed().Seconds(), "tokens/s")
			b.ReportMetric(b.Elapsed().Seconds()*1000/float64(b.N*len(texts)), "ms/abstract")
		})
	}
}
