package abstracts

import (
	"bytes"
	"errors"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"bilex/watch/table"
)

// This file recognises tables and records in unknown formats, so that they are not stored as one plain text.

var (
	// A separator of cells is not followed by a space, nor is it a decimal comma.
	cellBorder = regexp.MustCompile(`\S *\t+ *\S|[^\s\d][;,][^\s\d]|^\S+[;,][^\s\d]|"[;,]| \|\|\| `)
	// Chinese has no space after a comma either, so its prose does not count.
	chineseProse = regexp.MustCompile(`\p{Han}[^"\t]*\p{Han}`)
	headerBorder = regexp.MustCompile(`[^\s\d][;,|\t]["\pL(]`)
	sentenceEnd  = regexp.MustCompile(`\p{Ll}{4}[.!?](?: |$)|[。！？]`)

	taggedLine = regexp.MustCompile(`^(?:%[0-9A-Z] |[A-Z][A-Z0-9]{1,3} *[-–] |[A-Z][A-Z0-9] +\S|<\d+>$|` +
		`\{?\s*"[\w-]+" ?:|` +
		`[a-z][a-z0-9]  -|[=.][0-9A-Z]{1,3}(?: |$)|\w+\|\w+\||[\w.-]+ ?= ?["'\[{]|[\[(]+['"\[]|\d\d:\d\d:\d\d|\d+$)`)
	labelledLine = regexp.MustCompile(`(?m)^[ \t-]*([^\s:：=.,][^\n:：=.,]{0,30}?) ?[:：=] *(\S.*)`)
	fieldLabel   = regexp.MustCompile(`(?im)^[\s-]*(title|authors?|author\(s\)|source|journal|` +
		`doi|pmid|issn|url|year|id|accession number|record number)` +
		`(?:[ \t]*[:=\t]|[ \t]*$)`)
)

// looksTabular reports whether most of the first lines have cells, or the first is a row of short ones.
func looksTabular(head []byte) bool {
	const longestMeanCell = 40
	lines, with := 0, 0
	for line := range bytes.Lines(head) {
		if len(bytes.TrimSpace(line)) > 0 && lines < table.HeaderRows {
			if lines++; cellBorder.Match(chineseProse.ReplaceAll(line, []byte("a"))) {
				with++
			}
		}
	}
	first, _, _ := bytes.Cut(head, []byte("\n"))
	borders := len(headerBorder.FindAll(first, -1))
	isHeader := borders >= 2 && len(first) <= (borders+1)*longestMeanCell && !sentenceEnd.Match(first)
	return with >= 2 && with*3 >= lines*2 || isHeader && lines > 1
}

// checkUnstructured refuses a text that has the tags or the labels of bibliographic records.
func checkUnstructured(head []byte) error {
	const minFields = 3
	lines, tagged := 0, 0
	for line := range bytes.Lines(head) {
		if line = bytes.TrimRight(line, " \t\n"); len(line) > 0 && line[0] != ' ' {
			if lines++; taggedLine.Match(line) {
				tagged++
			}
		}
	}
	labels := map[string]int{}
	for _, match := range fieldLabel.FindAllSubmatch(head, -1) {
		labels[strings.ToLower(string(match[1]))]++
	}
	isCitation := len(labels) >= minFields || len(labels) > 1 && (labels["pmid"] > 0 || labels["title"] > 1)
	isList := max(labels["pmid"], labels["doi"], labels["id"]) > 1 || labels["title"] > 2 || repeatsFields(head)
	if tagged >= minFields && 2*tagged > lines || isCitation || isList {
		return errors.New("it has the tags or labels of records, so it is not one plain text: " +
			"export the references as RIS or CSV")
	}
	return nil
}

// repeatsFields reports whether several labels recur at the starts of lines, in any language. An abstract and its
// translation may share their headings too. So one of the labels must be unlike a heading: in lower case, or never
// followed by a sentence.
func repeatsFields(head []byte) bool {
	const longestValue = 60
	counts, isHeading := map[string]int{}, map[string]bool{}
	for _, match := range labelledLine.FindAllSubmatch(head, -1) {
		label, value := string(match[1]), match[2]
		counts[label]++
		first, _ := utf8.DecodeRuneInString(label)
		isSentence := len(value) > longestValue || bytes.HasSuffix(value, []byte(".")) || sentenceEnd.Match(value)
		isHeading[label] = isHeading[label] || isSentence && !unicode.IsLower(first)
	}
	maps.DeleteFunc(counts, func(_ string, count int) bool { return count == 1 })
	isField := func(label string) bool { return !isHeading[label] }
	return len(counts) > 1 && slices.ContainsFunc(slices.Collect(maps.Keys(counts)), isField)
}
