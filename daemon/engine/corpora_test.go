package engine

import (
	"slices"
	"strings"
	"testing"
	"time"

	"bilex/contrib/corpora"
	"bilex/models/answer"
	"bilex/storage/record"
	"bilex/watch/abstracts"
)

func (x *Index) importReal(t testing.TB, kind record.ResourceKind, names ...string) {
	for _, name := range names {
		x.importFile(kind, name, corpora.Open(t, string(kind)+"/"+name+".tsv.gz"))
	}
}

// checkKnownAnswers asks an index that has learned corpus/de-en for some translations and compounds.
func (x *Index) checkKnownAnswers(t *testing.T) {
	for query, want := range map[string]string{"Leber": "liver", "METASTASEN": "metastasis", "Lebensqualität": "quality of life", "Laesionen": "lesion"} {
		if got := x.best(german, query); got != want {
			t.Errorf("%s: got %q", query, got)
		}
	}
	for text, want := range map[string]string{"Adhaesionsileusbehandlung": "Adhaesions+ileus+behandlung", "Magen- und Darmtrakt": "Magen+trakt"} {
		if got := strings.Join(must(x.Analyze(german, text))[0].Parts, "+"); got != want {
			t.Errorf("%s: got %s", text, got)
		}
	}
}

func BenchmarkReestimateDisjoint(b *testing.B) {
	x := newIndex(b)
	x.importReal(b, record.Dictionary, "pt-en")
	x.importReal(b, record.Thesaurus, "icd10")
	var halves [2][]abstracts.Record
	for i, r := range records(corpora.Open(b, "corpus/pt-en.jsonl.gz")) {
		halves[i%2] = append(halves[i%2], r)
	}
	x.put(Source{}, append(oneSide(halves[0], "pt"), oneSide(halves[1], "en")...)...)
	for b.Loop() {
		x.estimate()
	}
}

// BenchmarkIngest stores the same number of each corpus's records, in an empty store.
func BenchmarkIngest(b *testing.B) {
	const abstracts = 1500
	for _, lang := range []string{"pt", "zh"} {
		some := records(corpora.Open(b, "corpus/"+lang+"-en.jsonl.gz"))[:abstracts]
		b.Run(lang, func(b *testing.B) {
			newIndex(b).put(Source{}, some[0]) // loads the weights and the segmenter
			for b.Loop() {
				newIndex(b).put(Source{}, some...)
			}
			b.ReportMetric(b.Elapsed().Seconds()*1000/float64(b.N*abstracts), "ms/abstract")
		})
	}
}

func BenchmarkReport(b *testing.B) {
	x := newIndex(b)
	x.importReal(b, record.Thesaurus, "mesh")
	x.put(Source{}, records(corpora.Open(b, "corpus/de-en.jsonl.gz"))...)
	x.estimate()
	for b.Loop() {
		x.use(x.engine.Load().generation) // forgets the last report
		must(x.Reviews.Proposals(b.Context(), allProposals))
	}
}

// BenchmarkSubwords includes reading the thesauri, which a full run does once for all models.
func BenchmarkSubwords(b *testing.B) {
	x := newIndex(b)
	x.importReal(b, record.Thesaurus, "mesh", "icd10", "hpo")
	x.estimate()
	for b.Loop() {
		check(x.Reestimate(b.Context(), answer.SubwordModel, func(answer.Progress) {}))
	}
}

// BenchmarkQueries asks 300 different queries of five known German words, over all the corpora.
func BenchmarkQueries(b *testing.B) {
	x := newIndex(b)
	x.importReal(b, record.Dictionary, "de-en", "es-en", "pt-en", "sv-en")
	x.importReal(b, record.Thesaurus, "mesh", "icd10", "hpo")
	for _, name := range []string{"corpus/de-en.jsonl.gz", "corpus/es-en.jsonl.gz", "corpus/pt-en.jsonl.gz", "retrieval/med.docs.jsonl.gz"} {
		x.put(Source{}, records(corpora.Open(b, name))...)
	}
	x.estimate()
	var queries []string
	for _, r := range records(corpora.Open(b, "corpus/de-en.jsonl.gz"))[:300] {
		var words []string
		for _, row := range must(x.Analyze(german, r.Text["de"])) {
			if len(row.Units) > 0 && len(words) < 5 {
				words = append(words, row.Form)
			}
		}
		queries = append(queries, strings.Join(words, " "))
	}
	must(x.Search(b.Context(), answer.SearchOptions{Options: german}, []answer.Topic{{Query: "Leber"}})) // loads the weights
	for name, ask := range map[string]func(string){
		"translate": func(q string) { must(x.Translate(b.Context(), german, q)) },
		"search": func(q string) {
			must(x.Search(b.Context(), answer.SearchOptions{Options: german}, []answer.Topic{{Query: q}}))
		},
	} {
		b.Run(name, func(b *testing.B) {
			var times []time.Duration
			for b.Loop() {
				for _, q := range queries {
					start := time.Now()
					ask(q)
					times = append(times, time.Since(start))
				}
			}
			slices.Sort(times)
			b.ReportMetric(times[len(times)*95/100].Seconds()*1000, "p95-ms")
		})
	}
}
