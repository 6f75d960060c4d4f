package abstracts

import (
	"cmp"
	"maps"
	"slices"

	"bilex/storage/record"
	"bilex/watch/langid"
)

// A title alone is often too short to detect its language, but the other records of its file can help. So such a
// record waits until some more have been read.
const (
	maxWaiting = 100
	// shortText is the length in bytes below which a text is not enough to decide its record's language.
	shortText = 200
	// usualShare says that a language is usual in a file if it has at least a tenth as many records as the commonest.
	usualShare = 10
)

// fileLanguages counts the languages of a file's records, and holds the records that wait for that count.
type fileLanguages struct {
	waiting []waitingDraft
	seen    map[record.Lang]int
}

type waitingDraft struct {
	draft
	line  int
	place string
}

// needsFile reports whether a draft names no language, and has too little text to detect one without the file's help.
func (d *draft) needsFile() bool {
	all := slices.Concat(d.titles, d.texts)
	return d.likely == "" && !slices.ContainsFunc(d.texts, func(p passage) bool { return len(p.text) >= shortText }) &&
		!slices.ContainsFunc(all, func(p passage) bool { return p.language != "" || len(p.text) > longestTitle })
}

func (f *fileLanguages) note(lang record.Lang) {
	if f.seen == nil {
		f.seen = map[record.Lang]int{}
	}
	if lang != "" {
		f.seen[lang]++
	}
}

// usual returns the languages that many records have, the commonest first.
func (f *fileLanguages) usual() []record.Lang {
	langs := slices.SortedFunc(maps.Keys(f.seen), func(a, b record.Lang) int {
		return cmp.Or(f.seen[b]-f.seen[a], cmp.Compare(a, b))
	})
	most := slices.Max(append(slices.Collect(maps.Values(f.seen)), 0))
	return slices.DeleteFunc(langs, func(lang record.Lang) bool { return f.seen[lang]*usualShare < most })
}

// putDraft decides the languages of a draft and sends it, now or after some waiting. Records stay in their order.
func (s *sink) putDraft(line int, d draft) error {
	if d.needsFile() {
		for _, p := range slices.Concat(d.titles, d.texts) {
			s.languages.note(langid.OfShortText(p.text))
		}
		s.languages.waiting = append(s.languages.waiting, waitingDraft{d, line, s.place})
		if len(s.languages.waiting) < maxWaiting {
			return nil
		}
		return s.flushWaiting()
	}
	a, warnings, err := d.toAbstract(s.fallback, nil)
	for lang := range a.Text {
		s.languages.note(lang)
	}
	return s.putAbstract(line, &d, a, warnings, err)
}

// flushWaiting sends the drafts that are waiting.
func (s *sink) flushWaiting() error {
	waiting, place := s.languages.waiting, s.place
	if waiting == nil {
		return nil
	}
	s.languages.waiting = nil
	defer func() { s.place = place }()
	usual := s.languages.usual()
	for _, w := range waiting {
		s.place = w.place
		a, warnings, err := w.toAbstract(s.fallback, usual)
		if err := s.putAbstract(w.line, &w.draft, a, warnings, err); err != nil {
			return err
		}
	}
	return nil
}
