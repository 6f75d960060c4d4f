package resources

import (
	"cmp"
	"errors"
	"html"
	"regexp"
	"strings"

	"bilex/storage/record"
	"bilex/watch/input"
	"bilex/watch/langid"
)

// oboTerm is a [Term] stanza of the OBO flat file format, versions 1.0 to 1.4.
type oboTerm struct {
	line          int
	id, name, def string
	synonyms      []langText // most name no language
	parents       []string
	inexact       int
	obsolete      bool
}

// oboNamespace is where the OBO Foundry's addresses begin.
const oboNamespace = "http://purl.obolibrary.org/obo/"

// oboHeader is what the lines before the first stanza say about addresses.
type oboHeader struct {
	ontology string
	idSpaces map[string]string // the namespace of each prefix that has its own
}

func (h *oboHeader) take(text string, c *collector) {
	tag, rest, _ := strings.Cut(text, ":")
	fields := strings.Fields(rest)
	if len(rest) > maxIRI {
		return
	} else if tag == "ontology" && len(fields) > 0 {
		h.ontology = fields[0]
	} else if tag == "idspace" && len(fields) > 1 && c.reserve(len(rest)) {
		h.idSpaces[fields[0]] = fields[1]
	}
}

// locate gives a concept its address and its scheme, as OBO 1.4 maps them to OWL.
func (h *oboHeader) locate(c *concept) {
	switch prefix, local, prefixed := strings.Cut(c.id, ":"); {
	case strings.HasPrefix(local, "//"):
		c.address = c.id
	case prefixed:
		c.address = cmp.Or(h.idSpaces[prefix], oboNamespace+prefix+"_") + local
	case h.ontology != "":
		c.address = oboNamespace + h.ontology + "#" + c.id
	}
	if strings.Contains(h.ontology, "://") {
		c.schemes = []string{h.ontology}
	} else if h.ontology != "" {
		c.schemes = []string{oboNamespace + strings.TrimSuffix(h.ontology, ".owl") + ".owl"}
	}
}

func readOBO(doc *input.Document, c *collector) error {
	list, lang := c.newThesaurus(), cmp.Or(c.Lang, record.English)
	header := oboHeader{idSpaces: map[string]string{}}
	var stanza *oboTerm
	var continued []byte
	err := c.lines(doc, func(l input.Line) error {
		text := strings.TrimSpace(string(l.Text))
		if slashes := len(text) - len(strings.TrimRight(text, `\`)); slashes%2 == 1 && c.reserve(len(text)) {
			continued = append(continued, l.Text[:strings.LastIndexByte(string(l.Text), '\\')]...)
			return nil
		}
		text, continued = string(continued)+text, continued[:0]
		if strings.HasPrefix(text, "[") {
			err := stanza.put(list, lang)
			if stanza = nil; strings.HasPrefix(text, "[Term]") {
				stanza = &oboTerm{line: l.Number}
			}
			return err
		} else if stanza == nil {
			header.take(text, c)
			return nil
		} else if text == "" || text[0] == '!' {
			return nil
		}
		return stanza.take(text, c)
	})
	if err == nil {
		err = stanza.put(list, lang)
	}
	for _, concept := range list.concepts {
		if c.reserve(len(concept.id) + len(header.ontology)) {
			header.locate(concept)
		}
	}
	return err
}

func (t *oboTerm) take(text string, c *collector) error {
	tag, rest, ok := strings.Cut(text, ":")
	if !ok {
		return errors.New(`a line of a stanza is a tag, a colon and a value, such as "name: liver"`)
	}
	rest = strings.TrimSpace(rest)
	switch tag {
	case "id":
		t.id = oboValue(rest)
	case "name":
		t.name = oboValue(rest)
	case "def":
		t.def, _ = oboQuoted(rest)
	case "is_obsolete":
		t.obsolete = oboValue(rest) == "true"
	case "is_a":
		if c.reserve(len(rest)) {
			t.parents = append(t.parents, oboValue(rest))
		}
	case "synonym", "exact_synonym":
		synonym, after := oboQuoted(oboInnerQuotes(rest))
		if !strings.HasPrefix(rest, `"`) || after == "" {
			return errors.New("a synonym stands in quotation marks")
		} else if tag == "synonym" && !strings.HasPrefix(strings.TrimSpace(after[1:]), "EXACT") {
			t.inexact++
		} else if s := oboSynonym(synonym, after[1:]); s.lang == "" && c.Lang == "" &&
			strings.ContainsFunc(s.text, langid.IsNonLatinLetter) {
			c.omitted["synonyms that name no language, and are not in Latin letters"]++
		} else if c.reserve(len(synonym)) {
			t.synonyms = append(t.synonyms, s)
		}
	}
	return nil
}

var (
	oboScope = regexp.MustCompile(`" +(?:EXACT|BROAD|NARROW|RELATED)\b|" +\[`)
	// A synonym's language stands behind its text, in its type or in a modifier.
	oboLanguageNote  = regexp.MustCompile(`^(.+?)(?: \((\p{Lu}\p{Ll}{3,}), \w+\)|@([a-z]{2}))$`)
	oboLanguageType  = regexp.MustCompile(`^\s*(?:EXACT )?(?:\w+:)?(\pL{4,})(?:[_-]\w+)?(?:\s|$)`)
	oboLanguageField = regexp.MustCompile(`[{ ,](?:\w+:)?lang(?:uage)?="?([\w-]+)`)
	bareReference    = regexp.MustCompile(`&#\d{2,5};?`)
)

// oboInnerQuotes escapes the quotation marks inside a synonym. Its closing mark is the one before its scope.
func oboInnerQuotes(text string) string {
	end := oboScope.FindStringIndex(text)
	if end == nil || end[0] == 0 {
		return text
	}
	return text[:1] + strings.NewReplacer(`\\`, `\\`, `\"`, `\"`, `"`, `\"`).Replace(text[1:end[0]]) + text[end[0]:]
}

// oboSynonym returns a synonym with its language, if it or what follows it names one.
func oboSynonym(text, after string) langText {
	text = bareReference.ReplaceAllStringFunc(text, html.UnescapeString)
	if match := oboLanguageNote.FindStringSubmatch(text); match != nil {
		if lang, err := record.ParseLang(match[2] + match[3]); err == nil {
			return langText{lang, match[1]}
		}
	}
	for _, pattern := range []*regexp.Regexp{oboLanguageField, oboLanguageType} {
		// "Latin" is no reason to move a synonym, since every language uses Latin terms.
		if match := pattern.FindStringSubmatch(after); match != nil && !strings.EqualFold(match[1], "latin") {
			if lang, err := record.ParseLang(match[1]); err == nil {
				return langText{lang, text}
			}
		}
	}
	return langText{text: text}
}

// oboQuoted returns the text in quotation marks with which a value begins, and the rest from the closing mark on.
func oboQuoted(text string) (quoted, rest string) {
	return oboUnescape(strings.TrimPrefix(text, `"`), func(rest string) bool { return rest[0] == '"' })
}

// oboValue returns a value without the modifiers and the comment that may follow it.
func oboValue(text string) string {
	value, _ := oboUnescape(" "+text, func(rest string) bool {
		if strings.HasPrefix(rest, " {") { // names of chemicals have braces too, but no "=" after their first word
			word := rest[2:min(len(rest), 200)]
			at := strings.IndexAny(word, "= {}")
			return at > 0 && word[at] == '='
		}
		return strings.HasPrefix(rest, " !") || strings.HasPrefix(rest, "\t!")
	})
	return strings.TrimSpace(value)
}

// oboUnescape reads text up to where ends says, and returns the rest too.
func oboUnescape(text string, ends func(rest string) bool) (value, rest string) {
	var b strings.Builder
	for ; text != "" && !ends(text); text = text[1:] {
		if text[0] == '\\' && len(text) > 1 {
			if text = text[1:]; strings.Contains("nWt", text[:1]) {
				b.WriteByte(' ')
				continue
			}
		}
		b.WriteByte(text[0])
	}
	return b.String(), text
}

func (t *oboTerm) put(list *conceptList, lang record.Lang) error {
	switch {
	case t == nil:
		return nil
	case t.id == "":
		return input.ProblemAt(t.line, "the term has no id")
	case t.obsolete:
		list.c.omitted["obsolete concepts"]++
		return nil
	}
	concept := list.concept(t.id)
	list.addTerm(concept, lang, t.name, preferred)
	for _, synonym := range t.synonyms {
		list.addTerm(concept, cmp.Or(synonym.lang, lang), synonym.text, admitted)
	}
	list.addNote(concept, record.Definition, string(lang), t.def)
	for _, parent := range t.parents {
		list.addParent(concept, parent)
	}
	list.c.omitted["synonyms that are not exact"] += t.inexact
	return nil
}
