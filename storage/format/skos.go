package format

import (
	"errors"
	"net/url"
	"regexp"
	"slices"
	"strings"
)

// finish reads the graph as MeSH's own vocabulary, as SKOS or as the classes of OWL: the first that it has.
func (g *graph) finish(c *collector) error {
	if g == nil {
		return nil
	}
	for _, n := range g.subjects {
		for _, s := range n.statements {
			if s.property == hasNarrower && s.node != nil && c.keep(0) {
				s.node.statements = append(s.node.statements, statement{property: hasBroader, node: n})
			}
		}
	}
	if descriptors := g.choose(func(n *rdfNode) bool { return n.class == meshDescriptor }); descriptors != nil {
		g.addMeSH(descriptors)
		return nil
	}
	concepts := g.choose(func(n *rdfNode) bool { return n.class == skosConcept || n.class <= owlClass && n.seemsConcept() })
	if concepts == nil {
		concepts = g.choose(func(n *rdfNode) bool {
			return n.class == owlClass && !strings.HasPrefix(n.iri, "_:") && n.has(hasLabel)
		})
	}
	if concepts == nil {
		return errors.New("it is RDF, but has no concepts of SKOS, descriptors of MeSH or labelled classes of OWL")
	}
	g.addConcepts(concepts)
	return nil
}

func (n *rdfNode) has(p property) bool {
	return slices.ContainsFunc(n.statements, func(s statement) bool { return s.property == p })
}

// seemsConcept reports whether a node that is not declared a concept is used as one. A file that
// adds a language may hold nothing but labels.
func (n *rdfNode) seemsConcept() bool {
	if n.class == otherClass { // a publisher or a licence may have a preferred label too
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
	if plain, err := url.PathUnescape(id); err == nil && checkText(plain) == nil {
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
	for _, n := range nodes {
		concept, labelled := list.concept(ids[n]), n.has(hasPreferredLabel)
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

// addLabel adds a statement's literal, or those of the label that it points to.
func (g *graph) addLabel(list *conceptList, to *concept, s statement, rank standing) {
	if s.node == nil {
		list.addTagged(to, s.lang, s.text, rank)
		return
	}
	for _, form := range s.node.statements {
		if !g.c.keep(0) { // many concepts may share one label, so each look at it counts
			return
		} else if form.property == hasForm {
			list.addTagged(to, form.lang, form.text, rank)
		}
	}
}

// addMeSH reads descriptors from NLM's RDF, in which they have concepts, and those have terms.
func (g *graph) addMeSH(descriptors []*rdfNode) {
	tree := newMeSHTree(g.c)
	for _, n := range descriptors {
		concept := tree.list.concept(bareID(n.iri))
		for _, s := range n.statements {
			switch {
			case s.property == hasLabel && s.node == nil:
				tree.list.addTagged(concept, s.lang, s.text, preferred)
			case s.property == hasTreeNumber && s.node != nil:
				tree.add(concept, bareID(s.node.iri))
			case s.property == hasPart && s.node != nil && g.c.err == nil:
				g.addLabel(tree.list, concept, s, admitted)
				for _, part := range s.node.statements {
					if part.property == hasPart && part.node != nil && !part.node.obsolete && g.c.keep(0) {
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
