package format

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"
)

// xliffReader reads XLIFF 1 and 2, a record for each unit. Units are known by their text, as in TMX.
type xliffReader struct {
	out       *sink
	languages [2]string // of sources and targets
	// Where a file names no language, its units wait until there is enough text to detect it.
	waiting []xliffUnit
	size    int
	given   bool // detection has had its turn
}

type xliffUnit struct {
	line  int
	sides [2]passage
}

func readXLIFF(doc *document, out *sink) error {
	x := &xliffReader{out: out}
	var root [2]string
	err := xmlScanner{records: []string{"trans-unit", "unit"}, visit: x.unit, enter: func(n *node) (err error) {
		switch n.name {
		case "xliff":
			root = [2]string{n.attr("srcLang"), n.attr("trgLang")}
		case "file":
			err = x.flush()
			x.languages, x.given = [2]string{cmp.Or(n.attr("source-language"), root[0]), cmp.Or(n.attr("target-language"), root[1])}, false
		}
		return err
	}}.scan(doc)
	if errors.Is(err, ErrTruncated) { // the whole file may tell another language
		return err
	}
	return cmp.Or(x.flush(), err)
}

func (x *xliffReader) unit(n *node, line int, err error) error {
	if err != nil {
		return x.out.reject(line, err)
	}
	u := xliffUnit{line: line}
	if n.name == "unit" {
		u.sides = joinSegments(n)
	} else {
		u.sides = segmentSides(n, n.first("target").attr("state"))
	}
	if n.attr("translate") == "no" && u.sides[0].text == u.sides[1].text {
		u.sides[1].text = ""
	}
	x.waiting, x.size = append(x.waiting, u), x.size+len(u.sides[0].text)+len(u.sides[1].text)+1
	if !x.given && slices.Contains(x.languages[:], "") && x.size < 2*examined {
		return nil
	}
	return x.flush()
}

// segmentSides returns a source and its target, unless the state says that this is no translation.
func segmentSides(n *node, state string) (sides [2]passage) {
	for i, name := range []string{"source", "target"} {
		sides[i] = passage{n.first(name).attr("lang"), n.first(name).textWith(segmentInline)}
	}
	if segmented := n.first("seg-source").textWith(segmentInline); segmented != "" { // only it shows where a segment ends
		sides[0].text = segmented
	}
	copied := sides[0].text == sides[1].text && slices.Contains([]string{"new", "initial", "needs-translation"}, state)
	if copied || state == "rejected" {
		sides[1].text = ""
	}
	return sides
}

// joinSegments joins the segments of a unit of XLIFF 2, whose targets may come in another order.
func joinSegments(unit *node) (sides [2]passage) {
	type target struct {
		order int
		text  string
	}
	var sources, texts []string
	var targets []target
	position := 0
	for _, n := range unit.children {
		if n.name == "segment" || n.name == "ignorable" {
			position++
		}
		if n.name != "segment" {
			continue
		}
		own := segmentSides(n, n.attr("state"))
		order, _ := strconv.Atoi(n.first("target").attr("order"))
		sources, targets = append(sources, own[0].text), append(targets, target{cmp.Or(order, position), own[1].text})
		sides[0].language, sides[1].language = cmp.Or(sides[0].language, own[0].language), cmp.Or(sides[1].language, own[1].language)
	}
	slices.SortStableFunc(targets, func(a, b target) int { return cmp.Compare(a.order, b.order) })
	for _, t := range targets {
		texts = append(texts, t.text)
	}
	sides[0].text, sides[1].text = singleSpaced(strings.Join(sources, " ")), singleSpaced(strings.Join(texts, " "))
	return sides
}

func (x *xliffReader) flush() error {
	units := x.waiting
	x.waiting, x.size = nil, 0
	for i, attribute := range []string{"source-language", "target-language"} {
		if x.languages[i] == "" && !x.given {
			if err := x.detect(units, i, attribute); err != nil {
				return err
			}
		}
	}
	for _, u := range units {
		var d draft
		for i, side := range u.sides {
			if language := cmp.Or(side.language, x.languages[i]); language != "" {
				d.addText(language, side.text)
			}
		}
		if d.texts != nil {
			if err := x.out.putDraft(u.line, d); err != nil {
				return err
			}
		}
	}
	return nil
}

// detect finds the language of the sources or targets that name none.
func (x *xliffReader) detect(units []xliffUnit, side int, attribute string) error {
	var sample []string
	for _, u := range units {
		if s := u.sides[side]; s.language == "" && s.text != "" {
			sample = append(sample, s.text)
		}
	}
	if sample == nil {
		return nil
	}
	if x.languages[side] = string(cmp.Or(detect(strings.Join(sample, " ")), x.out.fallback)); x.languages[side] != "" {
		return nil
	}
	x.given = true
	return x.out.reject(units[0].line, errors.New("the file has no "+attribute+", and none can be told from its text, so that side is left out: "+
		"add the attribute, or use `bilexctl ingest --lang`"))
}
