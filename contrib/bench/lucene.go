package main

import (
	"bytes"
	"cmp"
	"context"
	_ "embed"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"

	"bilex/models/answer"
)

//go:embed Search.java
var luceneProgram []byte

// luceneJars returns the class path of Debian's liblucene8-java, or "" if that or java is missing.
func luceneJars() string {
	core, _ := filepath.Glob("/usr/share/java/lucene-core-8*.jar") // the patterns are well formed
	analyzers, _ := filepath.Glob("/usr/share/java/lucene-analyzers-common-8*.jar")
	if _, err := exec.LookPath("java"); err != nil || len(core) == 0 || len(analyzers) == 0 {
		return ""
	}
	return core[0] + ":" + analyzers[0]
}

// printLucene has Lucene rank the English text of so many abstracts for some translations.
func (b *bench) printLucene(ctx context.Context, g *generator, abstracts int, translations []answer.Translation) error {
	jars := luceneJars()
	if jars == "" {
		fmt.Println("Lucene is left out: it needs java and Debian's liblucene8-java")
		return nil
	}
	oneLine := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	var texts, queries bytes.Buffer
	for n := range abstracts {
		fmt.Fprintln(&texts, oneLine(g.abstract(n).Text[g.pair.To]))
	}
	for _, t := range translations {
		for _, group := range t.Groups {
			for _, c := range group.Translations {
				fmt.Fprintf(&queries, "%f\t%s\t", c.Score, oneLine(c.Text))
			}
		}
		fmt.Fprintln(&queries)
	}
	path := func(name string) string { return filepath.Join(b.folder, "lucene", name) }
	err := cmp.Or(os.MkdirAll(path(""), 0o700), os.WriteFile(path("Search.java"), luceneProgram, 0o600),
		os.WriteFile(path("texts"), texts.Bytes(), 0o600), os.WriteFile(path("queries"), queries.Bytes(), 0o600))
	if err != nil {
		return err
	}
	java := exec.CommandContext(ctx, "java", "-cp", jars,
		path("Search.java"), path("index"), path("texts"), path("queries"))
	said := new(tail)
	java.Stderr = said
	printed, err := java.Output()
	if err != nil {
		return fmt.Errorf("java: %w\n%s", err, *said)
	}
	var times []float64
	for field := range strings.FieldsSeq(string(printed)) {
		milliseconds, err := strconv.ParseFloat(field, 64)
		if err != nil {
			return fmt.Errorf("reading Lucene's times: %w", err)
		}
		times = append(times, milliseconds)
	}
	printTimes("Lucene, ranking alone", times[warmingQueries:])
	return nil
}
