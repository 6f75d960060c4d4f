package format

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"bilex/models"
)

const (
	// maxText bounds a title or text in one language. A full article has 100 kB.
	maxText = 2 << 20
	maxID   = 512
)

// Record is one thing that a file says about an abstract, or a problem with one of its records.
type Record struct {
	models.Abstract
	Deleted     bool   // the abstract is withdrawn
	EnglishOnly bool   // a PubMed record with no other language
	Format      string // what it was read from, for people
	Problem     *models.Problem
}

// ReadAbstracts passes each record of a file to emit, and stops if that fails. A bad record
// comes as a Problem, and the rest is still read. An error concerns the rest of the file.
func (o Options) ReadAbstracts(source io.Reader, emit func(Record) error) error {
	out := &sink{emit: emit, fallback: o.Lang}
	err := o.eachMember(source, out.read, func(place string, err error) error {
		out.place = place
		return out.reject(0, within("", err))
	})
	return cmp.Or(out.stopped, err)
}

// sink is where readers put what they find. It checks and tidies every abstract.
type sink struct {
	emit          func(Record) error
	fallback      models.Lang
	format, place string // of the member being read
	stopped       error  // what emit failed with
}

func (s *sink) read(m member) error {
	s.place = m.place
	doc, err := m.decode()
	if err != nil {
		return err
	}
	syntax, err := doc.syntax()
	switch {
	case err != nil:
		return err
	case syntax != nil && syntax.abstracts == nil:
		return notAbstracts(syntax.name, syntax.kind)
	case syntax != nil:
		s.format = syntax.name
		return syntax.abstracts(doc, s)
	}
	s.format = "table"
	if err := readAbstractTable(doc, s); !errors.Is(err, errNoHeader) {
		return err
	}
	s.format = "plain text"
	return readPlainText(doc, s)
}

func notAbstracts(format string, kind models.ResourceKind) error {
	return fmt.Errorf("it holds no abstracts, but a resource (%s): use `bilexctl import %s FILE`", format, kind)
}

func (s *sink) send(r Record) error {
	if r.Format = s.format; s.stopped == nil {
		s.stopped = s.emit(r)
	}
	return s.stopped
}

func (s *sink) reject(line int, cause error) error {
	problem := within(s.place, placed(line, cause))
	return s.send(Record{Problem: &problem})
}

// rejectOf is reject for a record that may have an id.
func (s *sink) rejectOf(id string, line int, cause error) error {
	if id != "" && len(id) <= maxID {
		cause = fmt.Errorf("%q: %w", id, cause)
	}
	return s.reject(line, cause)
}

// put checks and sends a record. A reader sets EnglishOnly on each that is to have it if it has no other language.
func (s *sink) put(line int, r Record) error {
	if err := tidy(&r.Abstract); err != nil {
		return s.rejectOf(r.ID, line, err)
	}
	for _, lang := range slices.Sorted(maps.Keys(r.Text)) {
		found := contradiction(r.Text[lang], lang)
		if found == "" {
			continue
		}
		if delete(r.Text, lang); detect(r.Title[lang]) != lang {
			delete(r.Title, lang)
		}
		err := s.rejectOf(r.ID, line, fmt.Errorf("the text given as %s is plainly in %s, and is left out: correct its language", lang, found))
		if err != nil || len(r.Title)+len(r.Text) == 0 {
			return err
		}
	}
	r.EnglishOnly = r.EnglishOnly && slices.Equal(r.Languages(), []models.Lang{models.English})
	if r.ID == "" {
		r.ID = hashID(&r.Abstract)
	}
	return s.send(r)
}

// tidy normalizes the sides of an abstract, and drops the empty ones.
func tidy(a *models.Abstract) error {
	if a.ID = strings.TrimSpace(a.ID); len(a.ID) > maxID {
		return fmt.Errorf("the id has %d bytes, and may have %d", len(a.ID), maxID)
	} else if strings.ContainsFunc(a.ID, unicode.IsControl) || !utf8.ValidString(a.ID) {
		return errors.New("the id holds a control character")
	}
	for _, sides := range []map[models.Lang]string{a.Title, a.Text} {
		for lang, text := range sides {
			if err := checkText(text); err != nil {
				return fmt.Errorf("the %s %w", lang, err)
			}
			if sides[lang] = normalize(text); sides[lang] == "" {
				delete(sides, lang)
			}
		}
	}
	if len(a.Title)+len(a.Text) == 0 {
		return errors.New("it has neither a title nor a text")
	}
	return nil
}

func checkText(text string) error {
	if len(text) > maxText {
		return fmt.Errorf("text is longer than %d MB", maxText>>20)
	} else if !utf8.ValidString(text) {
		return errors.New("text is not valid UTF-8")
	}
	return nil
}

func hashID(a *models.Abstract) string {
	hash := sha256.New()
	for _, lang := range a.Languages() {
		hash.Write([]byte(string(lang) + "\x00" + a.Title[lang] + "\x00" + a.Text[lang] + "\x00"))
	}
	return "hash:" + hex.EncodeToString(hash.Sum(nil)[:12])
}

// addSide puts text under a language, as a new paragraph if that already has some.
func addSide(sides *map[models.Lang]string, lang models.Lang, text string) {
	if text == "" {
		return
	}
	if *sides == nil {
		*sides = map[models.Lang]string{}
	}
	if before := (*sides)[lang]; before != "" {
		text = before + "\n\n" + text
	}
	(*sides)[lang] = text
}
