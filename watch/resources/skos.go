package resources

import (
	"cmp"
	"errors"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"bilex/storage/record"
	"bilex/watch/input"
)

// finish reads the graph as MeSH's own vocabulary, as SKOS or as the classes of OWL: the first that it has.
func (g *graph) finish(c *collector) error {
	if g == nil {
		return nil
	}
	for _, n := range g.subjects {
		for _, s := range n.statements {
			if s.property == hasNarrower && s.node != nil && c.reserve(0) {
				s.node.statements = append(s.node.statements, statement{property: hasBroader, node: n})
			} else if s.property == hasTopConcept && s.node != nil && c.reserve(0) {
				s.node.statements = append(s.node.statements, statement{property: isInScheme, node: n})
			}
		}
	}
	if descriptors := g.choose(func(n *rdfNode) bool { return n.class == meshDescriptor }); descriptors != nil {
		g.addMeSH(descriptors)
		return nil
	}
	concepts := g.choose(func(n *rdfNode) bool {
		return n.class == skosConcept || n.class <= owlClass && n.seemsConcept()
	})
	if concepts == nil {
		concepts = g.choose(func(n *rdfNode) bool {
			return n.class == owlClass && !n.isBlank() && n.has(hasLabel)
		})
	}
	if concepts == nil {
		return errors.New("it is RDF, but has no concepts of SKOS, descriptors of MeSH or labelled classes of OWL")
	}
	g.addConcepts(concepts)
	return nil
}

func (n *rdfNode) isBlank() bool { return strings.HasPrefix(n.iri, "_:") }

func (n *rdfNode) has(p property) bool {
	return slices.ContainsFunc(n.statements, func(s statement) bool { return s.property == p })
}

// seemsConcept reports whether a node that is not declared a concept is used as one. A file that
// adds a language may hold nothing but labels.
func (n *rdfNode) seemsConcept() bool {
	if n.class == otherClass || n.class == owlOntology { // a publisher or a licence may have a preferred label too
		return n.has(hasBroader) || n.has(hasNarrower)
	}
	return n.has(hasPreferredLabel) || n.class == untyped && n.has(hasOtherLabel) && !n.has(hasLabel)
}

// choose returns the subjects that are concepts, without the obsolete ones.
func (g *graph) choose(isConcept func(*rdfNode) bool) (chosen []*rdfNode) {
	for _, n := range g.subjects {
		if !isConcept(n) {
			continue
		} else if n.obsolete {
			g.c.omitted["obsolete concepts"]++
		} else {
			chosen = append(chosen, n)
		}
	}
	return chosen
}

var oboAddress = regexp.MustCompile(`^https?://purl\.obolibrary\.org/obo/([A-Za-z]+)_(\w+)$`)

// bareID returns the last part of an address, which is the id in the thesaurus's other formats.
func bareID(iri string) string {
	if match := oboAddress.FindStringSubmatch(iri); match != nil {
		return match[1] + ":" + match[2]
	}
	iri = strings.TrimRight(iri, "/#")
	id := iri[strings.LastIndexAny(iri, "/#")+1:]
	if plain, err := url.PathUnescape(id); err == nil && utf8.ValidString(plain) {
		return plain
	}
	return id
}

func (g *graph) addConcepts(nodes []*rdfNode) {
	list, uses, ids := g.c.newThesaurus(), map[string]int{"": 1}, map[*rdfNode]string{}
	for _, n := range nodes {
		ids[n] = bareID(n.iri)
		uses[ids[n]]++
	}
	for _, n := range nodes {
		if uses[ids[n]] > 1 {
			ids[n] = n.iri
		}
	}
	list.statesPreference = true
	list.schemeLabels = g.schemeLabels()
	sole := g.soleScheme()
	if lang := g.languageOf(sole); lang != "" && g.c.Lang == "" {
		defer list.assignLanguage(lang)
	}
	for _, n := range nodes {
		concept, labelled := list.concept(ids[n]), n.has(hasPreferredLabel)
		if !n.isBlank() {
			concept.address = n.iri
		}
		if concept.schemes = g.schemesOf(n); concept.schemes == nil && sole != "" && g.c.reserve(len(sole)) {
			concept.schemes = []string{sole}
		}
		g.addNotes(list, concept, n)
		for _, s := range n.statements {
			switch {
			case s.property == hasPreferredLabel, s.property == hasLabel && !labelled:
				g.addLabel(list, concept, s, preferred)
			case s.property == hasOtherLabel:
				g.addLabel(list, concept, s, admitted)
			case s.node == nil:
			case ids[s.node] != "" && (s.property == hasBroader || s.property == hasSuperclass):
				list.addParent(concept, ids[s.node])
			case s.property == hasBroader:
				list.addParent(concept, "<"+s.node.iri+">") // no concept's id, and so it is reported as missing
			}
		}
	}
}

// schemesOf returns the addresses of the schemes that a concept says it is in.
func (g *graph) schemesOf(n *rdfNode) (schemes []string) {
	for _, s := range n.statements {
		if s.property == isInScheme && s.node != nil && !s.node.isBlank() && g.c.reserve(len(s.node.iri)) {
			schemes = append(schemes, s.node.iri)
		}
	}
	return record.Distinct(schemes)
}

// soleScheme returns the address of the only scheme, or else of the only ontology. Concepts that name no scheme belong
// to it.
func (g *graph) soleScheme() string {
	for _, class := range []class{skosScheme, owlOntology} {
		found := slices.DeleteFunc(slices.Clone(g.subjects), func(n *rdfNode) bool {
			return n.class != class || n.isBlank()
		})
		if len(found) == 1 {
			return found[0].iri
		} else if len(found) > 1 {
			break
		}
	}
	return ""
}

// languageOf returns a scheme's language if it names exactly one, by a code or by an address that ends in a code.
func (g *graph) languageOf(scheme string) record.Lang {
	var langs []record.Lang
	for _, s := range cmp.Or(g.nodes[scheme], new(rdfNode)).statements {
		name := s.text
		if s.node != nil {
			name = bareID(s.node.iri)
		}
		if s.property == hasLanguage {
			lang, _ := record.ParseLang(name)
			langs = append(langs, lang)
		}
	}
	if langs = record.Distinct(langs); len(langs) != 1 {
		return ""
	}
	return langs[0]
}

// schemeLabels returns the preferred labels of each scheme.
func (g *graph) schemeLabels() (labels map[string][]record.Literal) {
	for _, n := range g.subjects {
		for _, s := range n.statements {
			if n.class != skosScheme || s.property != hasPreferredLabel || s.node != nil {
				continue
			} else if labels == nil {
				labels = map[string][]record.Literal{}
			}
			if lang, known := g.c.language(s.lang, "labels of schemes"); known {
				labels[n.iri] = append(labels[n.iri], record.Literal{
					Property: record.PrefLabel,
					Lang:     lang,
					Tag:      regionalTag(lang, s.lang),
					Text:     input.NormalizeTerm(s.text),
				})
			}
		}
	}
	return labels
}

// literals returns a statement if its object is a literal, or else those of the label or note that it points to.
func (g *graph) literals(s statement) (forms []statement) {
	if s.node == nil {
		return []statement{s}
	}
	for _, form := range s.node.statements {
		if !g.c.reserve(0) { // many concepts may share one label, so each look at it counts
			break
		} else if form.property == hasForm {
			forms = append(forms, form)
		}
	}
	return forms
}

func (g *graph) addLabel(list *conceptList, to *concept, s statement, rank termRank) {
	for _, form := range g.literals(s) {
		list.addTagged(to, form.lang, form.text, rank)
	}
}

var noteProperties = map[property]record.Property{hasDefinition: record.Definition, hasScopeNote: record.ScopeNote}

// addNotes adds a node's definitions and scope notes.
func (g *graph) addNotes(list *conceptList, to *concept, n *rdfNode) {
	for _, s := range n.statements {
		property, isNote := noteProperties[s.property]
		if !isNote {
			continue
		}
		forms := g.literals(s)
		if forms == nil {
			g.c.omitted["definitions that are XML markup or a link"]++
		}
		for _, form := range forms {
			list.addNote(to, property, form.lang, form.text)
		}
	}
}

// addMeSH reads descriptors from NLM's RDF, in which they have concepts, and those have terms.
func (g *graph) addMeSH(descriptors []*rdfNode) {
	tree := newMeSHTree(g.c)
	for _, n := range descriptors {
		concept := tree.descriptor(bareID(n.iri))
		if !n.isBlank() {
			concept.address = n.iri // that of one year's MeSH has the year in it
		}
		for _, s := range n.statements {
			switch {
			case s.property == hasLabel && s.node == nil:
				tree.list.addTagged(concept, s.lang, s.text, preferred)
			case s.property == hasTreeNumber && s.node != nil:
				tree.add(concept, bareID(s.node.iri))
			case (s.property == hasPart || s.property == hasPreferredConcept) && s.node != nil && g.c.err == nil:
				if s.property == hasPreferredConcept {
					g.addNotes(tree.list, concept, s.node)
				}
				g.addLabel(tree.list, concept, s, admitted)
				for _, part := range s.node.statements {
					if part.property == hasPart && part.node != nil && !part.node.obsolete && g.c.reserve(0) {
						g.addLabel(tree.list, concept, part, admitted)
					}
				}
			}
		}
	}
	tree.link()
	for _, n := range g.subjects {
		if n.class == meshSupplement {
			g.c.omitted["supplementary concepts"]++
		}
	}
}
