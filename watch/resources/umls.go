package resources

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"bilex/storage/record"
	"bilex/watch/input"
)

// umls gathers the Metathesaurus from its Rich Release Format: terms from MRCONSO, parents from MRREL or MRHIER,
// and definitions from MRDEF. The files may come in any order. Only rows of the chosen sources are kept.
type umls struct {
	list    *conceptList
	named   bool              // MRCONSO has been read
	sources map[string]bool   // every one in MRCONSO, and whether it is chosen
	atoms   map[string]string // the concept of each atom, since MRHIER names a parent by its atom
	links   []umlsLink
	linked  map[umlsLink]bool

	definitions []umlsDefinition
	languages   map[string]string // of each source, since MRDEF names none
}

type umlsDefinition struct{ concept, source, text string }

type umlsLink struct {
	child, parent string
	byAtom        bool
}

// umlsRows visits the rows of a file, each of which must have at least the given number of fields. The fields are
// valid until the next row.
func (c *collector) umlsRows(doc *input.Document, least int, visit func(u *umls, fields [][]byte) error) error {
	if c.umls == nil {
		c.umls = &umls{
			list:      c.newThesaurus(),
			sources:   map[string]bool{},
			atoms:     map[string]string{},
			linked:    map[umlsLink]bool{},
			languages: map[string]string{},
		}
	}
	var fields [][]byte
	return c.lines(doc, func(l input.Line) error {
		fields = fields[:0]
		for field := range bytes.SplitSeq(bytes.TrimSpace(l.Text), []byte{'|'}) {
			if fields = append(fields, field); len(fields) == 20 {
				break
			}
		}
		if first := string(fields[0]); len(fields) == 1 && first == "" || first == "CUI" || first == "CUI1" {
			return nil
		} else if len(fields) < least || len(fields[0]) == 0 {
			return fmt.Errorf("the row has %d fields, but needs %d and a CUI in the first", len(fields), least)
		}
		return visit(c.umls, fields)
	})
}

func (c *collector) wantsSource(source []byte) bool {
	return len(c.Sources) == 0 || slices.ContainsFunc(c.Sources, func(chosen string) bool {
		return strings.EqualFold(chosen, string(source))
	})
}

// suppressed reports whether a row's SUPPRESS field, which an extract may lack, marks it as obsolete or misleading.
func suppressed(fields [][]byte, at int) bool {
	return at < len(fields) && len(fields[at]) == 1 && bytes.ContainsAny(fields[at], "OEY")
}

func readMRCONSO(doc *input.Document, c *collector) error {
	const cui, lat, ts, stt, isPref, aui, sab, str, suppress = 0, 1, 2, 4, 6, 7, 11, 14, 16
	err := c.umlsRows(doc, str+1, func(u *umls, f [][]byte) error {
		chosen, known := u.sources[string(f[sab])]
		if !known && c.reserve(len(f[sab])) {
			chosen = c.wantsSource(f[sab])
			u.sources[string(f[sab])] = chosen
			u.languages[string(f[sab])] = string(f[lat])
		}
		if !chosen {
			return nil
		} else if suppressed(f, suppress) {
			c.omitted["terms that UMLS marks as suppressible"]++
			return nil
		}
		lang, err := record.ParseLang(string(f[lat]))
		if err != nil || !c.wants(lang) {
			return err
		}
		s, concept := admitted, u.list.concept(string(f[cui]))
		if string(f[ts]) == "P" && string(f[stt]) == "PF" && string(f[isPref]) == "Y" {
			s = preferred
		} else if string(f[ts]) == "P" {
			s = favoured
		}
		u.list.addTerm(concept, lang, string(f[str]), s)
		u.addAtom(f[aui], concept.id)
		return nil
	})
	c.umls.named = true
	return err
}

// readMRREL reads the rows that say that CUI2 is a parent (PAR) or a child (CHD) of CUI1.
func readMRREL(doc *input.Document, c *collector) error {
	const cui1, rel, cui2, sab, suppress = 0, 3, 4, 10, 14
	return c.umlsRows(doc, sab+1, func(u *umls, f [][]byte) error {
		if relation := string(f[rel]); relation == "CHD" {
			f[cui1], f[cui2] = f[cui2], f[cui1]
		} else if relation != "PAR" {
			return nil
		}
		if c.wantsSource(f[sab]) && !suppressed(f, suppress) {
			u.addLink(umlsLink{child: string(f[cui1]), parent: string(f[cui2])})
		}
		return nil
	})
}

func readMRHIER(doc *input.Document, c *collector) error {
	const cui, aui, paui, sab = 0, 1, 3, 4
	return c.umlsRows(doc, sab+1, func(u *umls, f [][]byte) error {
		if !c.wantsSource(f[sab]) {
			return nil
		}
		if u.addAtom(f[aui], string(f[cui])); len(f[paui]) > 0 {
			u.addLink(umlsLink{string(f[cui]), string(f[paui]), true})
		}
		return nil
	})
}

func readMRDEF(doc *input.Document, c *collector) error {
	const cui, sab, def, suppress = 0, 4, 5, 6
	return c.umlsRows(doc, def+1, func(u *umls, f [][]byte) error {
		if c.kind == record.Thesaurus && c.wantsSource(f[sab]) && !suppressed(f, suppress) && c.reserve(len(f[def])) {
			u.definitions = append(u.definitions, umlsDefinition{string(f[cui]), string(f[sab]), string(f[def])})
		}
		return nil
	})
}

func (u *umls) addAtom(atom []byte, concept string) {
	if u.atoms[string(atom)] == "" && u.list.c.reserve(len(atom)+len(concept)) {
		u.atoms[string(atom)] = concept
	}
}

func (u *umls) addLink(l umlsLink) {
	if !u.linked[l] && u.list.c.reserve(len(l.child)+len(l.parent)) {
		u.linked[l], u.links = true, append(u.links, l)
	}
}

func (u *umls) finish(c *collector) error {
	if u == nil {
		return nil
	} else if !u.named {
		return errors.New("MRREL, MRHIER and MRDEF hold no terms: give MRCONSO.RRF in the same call")
	}
	for _, chosen := range c.Sources {
		found := false
		for source := range u.sources {
			found = found || strings.EqualFold(source, chosen)
		}
		if !found {
			return fmt.Errorf("it has no source %.40s, but %.2000s", chosen, sortedKeys(u.sources))
		}
	}
	if u.links == nil && c.kind == record.Thesaurus {
		c.note("parents come from MRREL.RRF or MRHIER.RRF: give one of them in the same call")
	}
	for _, l := range u.links {
		if concept := u.atoms[l.parent]; l.byAtom && concept != "" {
			l.parent = concept
		}
		// A source may tell apart a parent and its child that are one concept in UMLS.
		if child := u.list.byID[l.child]; child != nil && l.parent != l.child {
			u.list.addParent(child, l.parent)
		}
	}
	for _, d := range u.definitions {
		if concept := u.list.byID[d.concept]; concept != nil {
			u.list.addNote(concept, record.Definition, u.languages[d.source], d.text)
		}
	}
	for _, concept := range u.list.concepts {
		slices.Sort(concept.parents) // MRREL and MRHIER list them in different orders
	}
	return nil
}
