package query

import (
	"slices"

	"bilex/models"
)

// class finds a concept by its id, preferring one thesaurus.
func (e *Engine) class(id, preferred string) (found uint32, ok bool) {
	for class := range uint32(e.Thesauri.IDs.Len()) {
		if e.Thesauri.IDs.At(class) == id && (!ok || e.Thesauri.Name(class) == preferred) {
			found, ok = class, true
		}
	}
	return found, ok
}

// HasConcept returns the thesaurus that has a concept, preferring one.
func (e *Engine) HasConcept(id, preferred string) (thesaurus string) {
	if class, ok := e.class(id, preferred); ok {
		return e.Thesauri.Name(class)
	}
	return ""
}

// Branch returns the concepts from a root down to one of them, and those right under that.
func (e *Engine) Branch(thesaurus, id string) (path, children []models.Concept, err error) {
	class, ok := e.class(id, thesaurus)
	if !ok {
		return nil, nil, models.Lackf("no thesaurus has the concept %q", id)
	}
	for _, step := range e.Thesauri.Path(class) {
		path = append(path, e.concept(step))
	}
	for other := range uint32(e.Thesauri.IDs.Len()) {
		if slices.Contains(e.Thesauri.Parents.At(other), class) {
			children = append(children, e.concept(other))
		}
	}
	return path, children, nil
}

func (e *Engine) concept(class uint32) models.Concept {
	c := models.Concept{ID: e.Thesauri.IDs.At(class)}
	for lang, h := range e.Thesauri.Headings {
		for i := range uint32(len(h.Of.At(class))) {
			c.AddTerm(lang, h.Texts.At(h.Of.Start(class)+i))
		}
	}
	return c
}
