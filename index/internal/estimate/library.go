package estimate

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"bilex/index/internal/text"
	"bilex/models"
	"bilex/models/thesaurus"
	"bilex/storage"
)

// library is the imported resources, with their entries analysed as abstracts are.
type library struct {
	resources []resource
	books     map[models.Lang]*phrasebook
}

type resource struct {
	models.ResourceInfo
	*models.Resource
}

// phrasebook is every entry of one language.
type phrasebook struct {
	entries models.Strings
	tokens  models.Lists[storage.Token]
	forms   []text.Word
	reading *Reading
}

func (b *phrasebook) tokensOf(entry string) []storage.Token {
	id, _ := b.entries.Find(entry)
	return b.tokens.At(id)
}

// candidate returns an entry's key, and how to show it: a single word as its lemma, a phrase as it was written.
func (b *phrasebook) candidate(entry string, weight float32) models.Candidate {
	tokens := b.tokensOf(entry)
	if len(tokens) == 1 && b.forms[tokens[0].Form()].Tag.Content() {
		entry = b.reading.Texts().At(b.reading.Whole[tokens[0].Form()])
	}
	return models.Candidate{Key: b.reading.Key(tokens), Text: entry, Score: float64(weight)}
}

// aside matches what classifications put in brackets: optional words and synonyms.
var aside = regexp.MustCompile(`\s+(\([^()]*\)|\[[^\[\]]*\])(\s|$)`)

// Heading returns a thesaurus's term as people say it.
func Heading(p *text.Profile, term string) string {
	if strings.ContainsAny(term, "([") {
		term = strings.TrimSpace(aside.ReplaceAllString(term, " "))
	}
	return p.Uninvert(term)
}

// loadLibrary reads the resources, once for a run.
func (r *run) loadLibrary(ctx context.Context) (*library, error) {
	if r.library != nil {
		return r.library, nil
	}
	lib, entries := &library{books: map[models.Lang]*phrasebook{}}, map[models.Lang][]string{}
	for _, info := range r.resources {
		content, err := r.View.Resource(info.Name)
		if err != nil {
			return nil, err
		}
		if info.Kind == models.Thesaurus {
			content.Concepts = thesaurus.Enrich(info.Name, content.Concepts, r.decisions, func(name string) bool {
				return slices.ContainsFunc(r.resources, func(other models.ResourceInfo) bool { return other.Name == name })
			})
		}
		lib.resources = append(lib.resources, resource{info, content})
	}
	for _, d := range r.decisions {
		if d.Action == models.Accept {
			accepted := &models.Resource{Languages: []models.Lang{d.Lang, d.OtherLang}, Pairs: [][2]string{{d.Term, d.Translation}}}
			lib.resources = append(lib.resources, resource{models.ResourceInfo{Kind: models.Dictionary}, accepted})
		}
	}
	for _, res := range lib.resources {
		models.ForEach(ctx, len(res.Concepts), func() func(int) {
			return func(i int) {
				for lang, terms := range res.Concepts[i].Terms {
					for n, term := range terms {
						terms[n] = Heading(text.For(lang), term)
					}
				}
			}
		})
		for _, c := range res.Concepts {
			for lang, terms := range c.Terms {
				entries[lang] = append(entries[lang], terms...)
			}
		}
		for i := range res.Pairs {
			for side, lang := range res.Resource.Languages {
				if lang == models.English {
					res.Pairs[i][side] = strings.TrimPrefix(res.Pairs[i][side], "to ")
				}
				entries[lang] = append(entries[lang], res.Pairs[i][side])
			}
		}
	}
	books := make([]*phrasebook, len(r.langs))
	models.ForEach(ctx, len(books), func() func(int) {
		return func(i int) { books[i] = newPhrasebook(ctx, r.language(r.langs[i]), entries[r.langs[i]]) }
	})
	for i, lang := range r.langs {
		lib.books[lang] = books[i]
	}
	r.library = lib
	return lib, ctx.Err()
}

func newPhrasebook(ctx context.Context, l Language, entries []string) *phrasebook {
	b := new(phrasebook)
	b.entries, _ = models.Number(entries)
	phrases := models.BuildLists(ctx, b.entries.Len(), func() func(uint32) []text.Token {
		analyzer := l.Profile.Analyzer()
		return func(id uint32) []text.Token { return analyzer.Phrase(b.entries.At(id)) }
	})
	type identity struct {
		form string
		tag  text.Tag
	}
	numbers := map[identity]uint32{}
	b.tokens = models.Lists[storage.Token]{Items: make([]storage.Token, len(phrases.Items)), Ends: phrases.Ends}
	for i, token := range phrases.Items {
		id, ok := numbers[identity{token.Form, token.Tag}]
		if !ok {
			id, b.forms = uint32(len(b.forms)), append(b.forms, *l.resolve(token.Word))
			numbers[identity{token.Form, token.Tag}] = id
		}
		b.tokens.Items[i] = storage.NewToken(id, token.Space)
	}
	return b
}

// readLibrary is loadLibrary for the stages after morphology, with every form read as words.
func (r *run) readLibrary(ctx context.Context) (*library, error) {
	lib, err := r.loadLibrary(ctx)
	if err != nil {
		return nil, err
	}
	models.ForEach(ctx, len(r.langs), func() func(int) {
		return func(i int) {
			if b := lib.books[r.langs[i]]; b.reading == nil {
				b.reading = newReading(r.language(r.langs[i]), b.forms)
			}
		}
	})
	return lib, ctx.Err()
}

// pairs returns the entries of one kind of resource for a pair of languages, source first.
func (lib *library) pairs(kind models.ResourceKind, pair models.Pair) (pairs [][2]string) {
	for _, res := range lib.resources {
		from, to := slices.Index(res.Resource.Languages, pair.From), slices.Index(res.Resource.Languages, pair.To)
		if res.Kind == kind && from >= 0 && to >= 0 {
			for _, p := range res.Pairs {
				pairs = append(pairs, [2]string{p[from], p[to]})
			}
		}
	}
	return pairs
}
