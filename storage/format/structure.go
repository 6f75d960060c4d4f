package format

import (
	"bytes"
	"errors"
	"regexp"
	"strings"
)

// What follows keeps a file of records from being stored as one plain text.

var (
	// A separator of cells is not followed by a space, nor is it a decimal comma.
	cellBorder   = regexp.MustCompile(`\S *\t+ *\S|[^\s\d][;,][^\s\d]|^\S+[;,][^\s\d]|"[;,]`)
	headerBorder = regexp.MustCompile(`[^\s\d][;,|\t]["\pL(]`)
	sentenceEnd  = regexp.MustCompile(`\p{Ll}{4}[.!?](?: |$)|[。！？]`)

	taggedLine = regexp.MustCompile(`^(?:%[0-9A-Z] |[A-Z][A-Z0-9]{1,3} *[-–] |[A-Z][A-Z0-9] +\S|<\d+>$|\{?\s*"[\w-]+" ?:)`)
	fieldLabel = regexp.MustCompile(`(?im)^[\s-]*(title|authors?|author\(s\)|source|journal|doi|pmid|issn|url|year|id|accession number|record number)` +
		`(?:[ \t]*[:=\t]|[ \t]*$)`)
)

// tabular reports whether most of the first lines have cells, or the first is a row of short ones.
func tabular(head []byte) bool {
	const longestMeanCell = 40
	lines, with := 0, 0
	for line := range bytes.Lines(head) {
		if len(bytes.TrimSpace(line)) > 0 && lines < headerRows {
			if lines++; cellBorder.Match(line) {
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
	const leastFields = 3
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
	if tagged >= leastFields && 2*tagged > lines || len(labels) >= leastFields || max(labels["pmid"], labels["doi"], labels["id"]) > 1 || labels["title"] > 2 {
		return errors.New("it has the tags or labels of records, so it is not one plain text: export the references as RIS or CSV")
	}
	return nil
}
