package resources

import (
	"fmt"
	"net/url"
	"regexp"
	"strconv"
	"strings"
)

// maxIRI bounds an address or a name in RDF.
const maxIRI = 4 << 10

var errLongIRI = fmt.Errorf("an address is longer than %d kB", maxIRI>>10)

// The namespaces of the vocabularies that thesauri use.
const (
	RDFNamespace    = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	RDFSNamespace   = "http://www.w3.org/2000/01/rdf-schema#"
	owlNamespace    = "http://www.w3.org/2002/07/owl#"
	SKOSNamespace   = "http://www.w3.org/2004/02/skos/core#"
	skosXLNamespace = "http://www.w3.org/2008/05/skos-xl#"
	meshNamespace   = "http://id.nlm.nih.gov/mesh/vocab#"
)

// rdfTerm is the object of a statement: a node's address, or a literal.
type rdfTerm struct {
	value, lang string
	literal     bool
}

// property is what a predicate means for a thesaurus.
type property uint8

const (
	hasType property = iota + 1
	hasLabel
	hasPreferredLabel
	hasOtherLabel
	hasForm // of a label or a note that is a node of its own
	hasBroader
	hasNarrower
	hasSuperclass
	hasPart // a MeSH descriptor's concepts, and their terms
	hasPreferredConcept
	hasDefinition
	hasScopeNote
	isInScheme
	hasTopConcept
	hasTreeNumber
	isDeprecated
	isActive
	hasLanguage // of a scheme's labels that name none
)

var properties = map[string]property{
	RDFNamespace + "type":        hasType,
	RDFSNamespace + "label":      hasLabel,
	RDFSNamespace + "subClassOf": hasSuperclass,
	owlNamespace + "deprecated":  isDeprecated,
	"http://www.geneontology.org/formats/oboInOwl#hasExactSynonym": hasOtherLabel,
	SKOSNamespace + "prefLabel":                                    hasPreferredLabel,
	SKOSNamespace + "altLabel":                                     hasOtherLabel,
	SKOSNamespace + "broader":                                      hasBroader,
	SKOSNamespace + "narrower":                                     hasNarrower,
	skosXLNamespace + "prefLabel":                                  hasPreferredLabel,
	skosXLNamespace + "altLabel":                                   hasOtherLabel,
	skosXLNamespace + "literalForm":                                hasForm,
	meshNamespace + "prefLabel":                                    hasForm,
	meshNamespace + "altLabel":                                     hasForm,
	meshNamespace + "treeNumber":                                   hasTreeNumber,
	meshNamespace + "preferredConcept":                             hasPreferredConcept,
	meshNamespace + "concept":                                      hasPart,
	meshNamespace + "preferredTerm":                                hasPart,
	meshNamespace + "term":                                         hasPart,
	meshNamespace + "active":                                       isActive,
	SKOSNamespace + "definition":                                   hasDefinition,
	oboNamespace + "IAO_0000115":                                   hasDefinition,
	RDFNamespace + "value":                                         hasForm,
	SKOSNamespace + "scopeNote":                                    hasScopeNote,
	meshNamespace + "scopeNote":                                    hasScopeNote,
	SKOSNamespace + "inScheme":                                     isInScheme,
	SKOSNamespace + "topConceptOf":                                 isInScheme,
	SKOSNamespace + "hasTopConcept":                                hasTopConcept,
	"http://purl.org/dc/terms/language":                            hasLanguage,
	"http://purl.org/dc/elements/1.1/language":                     hasLanguage,
}

// class is what a type means for a thesaurus. Of a node's types, the last in this list counts.
type class uint8

const (
	untyped class = iota
	otherClass
	owlOntology
	owlClass
	skosConcept
	skosCollection // it has labels, and is no concept
	skosScheme     // likewise
	meshSupplement
	meshDescriptor
)

var classes = map[string]class{
	owlNamespace + "Class":                   owlClass,
	SKOSNamespace + "Concept":                skosConcept,
	SKOSNamespace + "ConceptScheme":          skosScheme,
	SKOSNamespace + "Collection":             skosCollection,
	SKOSNamespace + "OrderedCollection":      skosCollection,
	meshNamespace + "TopicalDescriptor":      meshDescriptor,
	meshNamespace + "GeographicalDescriptor": meshDescriptor,
	meshNamespace + "PublicationType":        meshDescriptor,
	meshNamespace + "CheckTag":               meshDescriptor,
	owlNamespace + "Ontology":                owlOntology,
}

// graph keeps those statements of RDF that a thesaurus is made of, whichever syntax they came in.
type graph struct {
	c                 *collector
	nodes             map[string]*rdfNode
	subjects          []*rdfNode // in the order of the files
	documents, blanks int
}

type rdfNode struct {
	iri                 string
	class               class
	described, obsolete bool
	statements          []statement
}

// statement has a node or a literal as its object.
type statement struct {
	property   property
	node       *rdfNode
	text, lang string
}

// beginRDFFile returns the graph, ready for a file whose blank nodes are its own.
func (c *collector) beginRDFFile() *graph {
	if c.graph == nil {
		c.graph = &graph{c: c, nodes: map[string]*rdfNode{}}
	}
	c.graph.documents++
	return c.graph
}

// blank returns the name of a blank node, which is a new one if it has no label.
func (g *graph) blank(label string) string {
	if label == "" {
		g.blanks++
		return "_:" + strconv.Itoa(g.blanks)
	}
	return "_:" + strconv.Itoa(g.documents) + "." + label
}

func (g *graph) node(iri string) *rdfNode {
	n := g.nodes[iri]
	if n == nil {
		if n = (&rdfNode{iri: iri}); g.c.reserve(len(iri)) {
			g.nodes[iri] = n
		}
	}
	return n
}

func (g *graph) add(subject, predicate string, object rdfTerm) error {
	p := properties[predicate]
	if p == 0 || strings.HasSuffix(object.value, "QualifierPair") { // MeSH has 700,000 of these
		return g.c.err
	}
	n := g.node(subject)
	if !n.described {
		n.described, g.subjects = true, append(g.subjects, n)
	}
	switch yes := object.value == "true" || object.value == "1"; {
	case p == hasType && strings.HasPrefix(object.value, meshNamespace+"SCR_"):
		n.class = meshSupplement
	case p == hasType:
		n.class = max(n.class, otherClass, classes[object.value])
	case p == isDeprecated || p == isActive:
		n.obsolete = n.obsolete || yes == (p == isDeprecated)
	case object.literal && g.c.reserve(len(object.value)+len(object.lang)):
		n.statements = append(n.statements, statement{property: p, text: object.value, lang: object.lang})
	case !object.literal && g.c.reserve(0):
		n.statements = append(n.statements, statement{property: p, node: g.node(object.value)})
	}
	return g.c.err
}

var scheme = regexp.MustCompile(`^[A-Za-z][\w+.-]*:`)

// resolveIRI makes an address absolute, if there is a base. Nothing is ever fetched from it.
func resolveIRI(base, address string) (string, error) {
	if base != "" && !strings.HasPrefix(address, "http://") && !scheme.MatchString(address) {
		from, baseErr := url.Parse(base)
		relative, err := url.Parse(address)
		if stem, _, _ := strings.Cut(base, "#"); address == "" || address[0] == '#' {
			address = stem + address
		} else if baseErr != nil || err != nil || from.Opaque != "" ||
			!strings.Contains(address, "..") && address[0] != '/' {
			address = stem[:strings.LastIndexByte(stem, '/')+1] + address // net/url would escape letters outside ASCII
		} else {
			address = from.ResolveReference(relative).String()
		}
	}
	if len(address) > maxIRI {
		return "", errLongIRI
	}
	return address, nil
}
