package format

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"bilex/storage/record"
)

// claml reads a classification in ClaML, such as ICD-10-GM. Its modifiers come before its classes, and a class after its parent.
type claml struct {
	list      *conceptList
	modifiers map[string][]*node // the ModifierClass elements of each
	inherited map[string][]*node // by class: the ModifiedBy elements that hold for it
}

func readClaML(doc *document, c *collector) error {
	r := claml{c.newThesaurus(), map[string][]*node{}, map[string][]*node{}}
	return c.records(doc, nil, func(n *node) error {
		if n.attr("code") == "" {
			return errors.New("the class has no code")
		} else if n.name == "Class" {
			r.addClass(n)
		} else if c.keep(len(n.text())) {
			r.modifiers[n.attr("modifier")] = append(r.modifiers[n.attr("modifier")], n)
		}
		return nil
	}, "Class", "ModifierClass")
}

// clamlInline leaves out the codes that a label refers to, and keeps its pieces apart.
func clamlInline(n *node) (string, bool) {
	switch n.name {
	case "Reference":
		return "", true
	case "Fragment", "Para", "ListItem", "Cell":
		return " " + n.textWith(clamlInline) + " ", true
	}
	return "", false
}

// clamlTitles returns a class's titles. Where it has a long one, the other makes sense only under its parent, and is left out.
func clamlTitles(class *node) (titles []passage) {
	for _, kind := range []string{"preferredLong", "preferred"} {
		for _, label := range clamlLabels(class, kind) {
			if !slices.ContainsFunc(titles, func(p passage) bool { return p.language == label.language }) {
				titles = append(titles, label)
			}
		}
	}
	return titles
}

func clamlLabels(class *node, kind string) (labels []passage) {
	for _, rubric := range class.all("Rubric") {
		for _, label := range rubric.all("Label") {
			if rubric.attr("kind") == kind {
				labels = append(labels, passage{label.attr("lang"), label.textWith(clamlInline)})
			}
		}
	}
	return labels
}

func (r claml) addClass(class *node) {
	code, titles := class.attr("code"), clamlTitles(class)
	r.add(code, titles)
	concept := r.list.concept(code)
	for _, definition := range clamlLabels(class, "definition") {
		r.list.addNote(concept, record.Definition, definition.language, definition.text)
	}
	r.list.c.omitted["inclusions, which are mostly narrower than their class"] += len(clamlLabels(class, "inclusion"))
	for _, parent := range class.all("SuperClass") {
		r.list.addParent(concept, parent.attr("code"))
	}
	own := class.all("ModifiedBy")
	overridden := slices.Concat(own, class.all("ExcludeModifier"))
	modified := slices.DeleteFunc(slices.Clone(r.inherited[class.first("SuperClass").attr("code")]), func(by *node) bool {
		return slices.ContainsFunc(overridden, func(n *node) bool { return n.attr("code") == by.attr("code") })
	})
	if modified = append(modified, own...); class.first("SubClass") == nil {
		r.modify(code, titles, modified)
	} else if r.list.c.keep(itemCost * len(modified)) {
		r.inherited[code] = modified
	}
}

func (r claml) add(code string, titles []passage) {
	for _, title := range titles {
		r.list.addTagged(r.list.concept(code), title.language, title.text, preferred)
	}
}

// mostModifiers bounds the modifiers of one class. ICD-10 has a fourth and a fifth character.
const mostModifiers = 3

// modify adds the codes that modifiers make of a class, such as E11.5, each titled "class: modifier".
func (r claml) modify(code string, titles []passage, modifiers []*node) {
	if len(modifiers) == 0 {
		return
	}
	valid := modifiers[0].all("ValidModifierClass")
	for _, m := range r.modifiers[modifiers[0].attr("code")] {
		if r.list.c.err != nil || valid != nil && !slices.ContainsFunc(valid, func(n *node) bool { return n.attr("code") == m.attr("code") }) {
			continue
		}
		longer := code + m.attr("code")
		if !strings.Contains(longer, ".") {
			longer = code + "." + m.attr("code")
		}
		var joined []passage
		for _, ending := range clamlTitles(m) {
			if at := slices.IndexFunc(titles, func(p passage) bool { return cmp.Or(ending.language, p.language) == p.language }); at >= 0 {
				joined = append(joined, passage{titles[at].language, titles[at].text + ": " + ending.text})
			}
		}
		r.add(longer, joined)
		r.list.addParent(r.list.concept(longer), code)
		r.modify(longer, joined, modifiers[1:min(len(modifiers), mostModifiers)])
	}
}
