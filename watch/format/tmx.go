package format

import (
	"strconv"
	"strings"

	"bilex/storage/record"
)

// readTMX reads a translation memory, a record for each unit. A unit's tuid is unique only in its
// file, and mostly a running number, so units are known by their text.
func readTMX(doc *document, out *sink) error {
	return xmlScanner{records: []string{"tu"}, visit: func(n *node, line int, err error) error {
		if err != nil {
			return out.reject(line, err)
		}
		var d draft
		seen := map[record.Lang]bool{}
		for _, variant := range n.all("tuv") {
			lang, err := record.ParseLang(variant.attr("lang"))
			if text := variant.first("seg").textWith(segmentInline); text != "" && (err != nil || !seen[lang]) { // of pt-BR and pt-PT, the first
				seen[lang] = true
				d.addText(variant.attr("lang"), text)
			}
		}
		if d.texts == nil {
			return nil
		}
		return out.putDraft(line, d)
	}}.scan(doc)
}

// segmentInline leaves out the inline elements of TMX and XLIFF that hold the codes of the
// original file. The others, such as hi, g, pc and mrk, hold text.
func segmentInline(n *node) (string, bool) {
	switch n.name {
	case "bpt", "ept", "it", "ph", "ut", "x", "bx", "ex", "sc", "ec":
		kind, code := strings.ToLower(n.attr("ctype")+n.attr("type")+n.attr("subType")), strings.ToLower(n.text())
		if strings.HasSuffix(kind, "lb") || strings.HasSuffix(kind, "tab") || strings.HasPrefix(code, "<br") || code == "&nbsp;" ||
			len(n.children) > 0 && code == "" {
			return " ", true
		}
		return "", true
	case "cp":
		code, err := strconv.ParseInt(n.attr("hex"), 16, 32)
		return string(rune(code)), err == nil
	case "mrk":
		if n.attr("mtype") == "seg" {
			return " " + n.textWith(segmentInline) + " ", true
		}
		return "", n.attr("mtype") == "x-sdl-deleted"
	}
	return "", false
}
