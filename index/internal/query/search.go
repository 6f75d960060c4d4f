package query

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"
	"strings"

	"bilex/index/internal/counts"
	"bilex/index/internal/text"
	"bilex/models"
	"bilex/models/rank"
	"bilex/storage"
)

// search is one search of the abstracts in the target language.
type search struct {
	*direction
	options    models.SearchOptions
	collection *rank.Collection
	shared     *postingsCache
	index      *classIndex
	postings   map[string][]models.Cell // by class
	documents  map[uint32]*storage.Document
}

// Search ranks the stored abstracts for each topic. Only a single topic's hits get titles and snippets.
func (e *Engine) Search(ctx context.Context, o models.SearchOptions, topics []models.Topic) ([]models.Results, error) {
	o.Top = cmp.Or(o.Top, defaultTop)
	var all []string
	for _, topic := range topics {
		all = append(all, topic.Query)
	}
	if err := checkQuery(strings.Join(all, " ")); err != nil {
		return nil, err
	}
	d, err := e.directSearch(ctx, o, strings.Join(all, " "))
	if err != nil {
		return nil, err
	}
	collection, err := e.collection(d.To, o.Collection)
	if err != nil {
		return nil, err
	}
	shared, _ := remember(e, cacheKey{collectionKey{d.To, o.Collection}, o.Model == models.SubwordModel}, collection, func() (*postingsCache, error) {
		return &postingsCache{lists: map[string][]models.Cell{}, having: map[string]int{}}, nil
	})
	return models.Map(ctx, len(topics), func(i int) (models.Results, error) {
		s := &search{new(*d), o, collection, shared, e.classIndex(d.To, o.Model == models.SubwordModel), map[string][]models.Cell{}, map[uint32]*storage.Document{}}
		results, err := s.run(topics[i], len(topics) == 1)
		results.Topic = topics[i].ID
		return results, err
	})
}

// directSearch is direct for a search, which may stay within one language. The abstracts are in
// English unless that is said otherwise, or the store has none.
func (e *Engine) directSearch(ctx context.Context, o models.SearchOptions, query string) (*direction, error) {
	totals, err := counts.Totals(e.view)
	if err != nil {
		return nil, err
	}
	options := o.Options
	if options.Top = o.Translations; options.From == "" {
		options.From = cmp.Or(e.Detect(query, e.Languages()), models.English)
	}
	if options.To == "" {
		if options.To = models.English; totals[counts.TotalContent+string(models.English)] == 0 {
			options.To = options.From
		}
	}
	if o.Model == models.SubwordModel && e.Subwords.Lexicons[options.From] == nil {
		return nil, noSubwords(options.From)
	}
	if options.From == options.To || o.Model == models.SubwordModel {
		return e.along(ctx, options), nil
	}
	return e.direct(ctx, options, "")
}

func (s *search) run(topic models.Topic, present bool) (results models.Results, err error) {
	var slots []slot
	if results.Translation, slots, err = s.slots(topic); err != nil {
		return results, err
	}
	scores := models.BorrowAccumulator(len(s.collection.Lengths))
	defer scores.Return()
	if scheme := s.options.Scheme; scheme != "" && scheme != "bm25" || scheme == "" && s.Published && s.Model != models.SubwordModel {
		err = s.smart(cmp.Or(scheme, "ltc.ttx"), slots, scores)
	} else if err = s.bm25(slots, scores); err == nil {
		if err = s.proximity(slots, scores); err == nil && !s.options.NoFeedback && !s.Published {
			err = s.feedback(slots, scores)
		}
	}
	if err != nil {
		return results, err
	}
	best, err := s.best(scores, s.options.Top)
	results.Hits = []models.Hit{}
	for _, c := range best {
		hit := models.Hit{ID: s.documents[c.ID].ID, Score: float64(c.Value)}
		if present {
			hit.Title, hit.Snippet = s.snippet(s.documents[c.ID], slots)
		}
		results.Hits = append(results.Hits, hit)
	}
	if len(best) == 0 && results.Hint == "" {
		results.Hint = "no abstract matches: try other or fewer words, or check --from and --collection"
	}
	return results, err
}

func (s *search) slots(topic models.Topic) (t models.Translation, slots []slot, err error) {
	var segments []*segment
	switch query := topic.Query; {
	case len(topic.Edits) > 0:
		return s.editedSlots(query, topic.Edits)
	case s.Model == models.SubwordModel:
		t, slots = s.interlingua(query)
	case s.From == s.To:
		t = models.Translation{Query: query, Pair: s.Pair, Groups: []models.Group{}, Hint: onlyStopWords}
		for _, token := range s.from.Resolve(s.from.Profile.Phrase(query)) {
			if counts.Searchable(token.Tag) {
				segments, t.Hint = append(segments, s.itself(token)), ""
				t.Groups = append(t.Groups, segments[len(segments)-1].Group)
			}
		}
	default:
		t, segments, err = s.translate(query)
	}
	for group, segment := range segments {
		slots = append(slots, segment.slots(s.index, group)...)
	}
	return t, slots, err
}

// itself is a word of a query in the abstracts' own language, repaired if it is misspelled.
func (s *search) itself(token text.Token) *segment {
	term := s.from.TermOf(text.Sentence{token})
	seg := &segment{Group: models.Group{Source: token.Form, State: models.Kept}}
	if repaired := s.repair(term); repaired != "" && !verbatim(token.Word) {
		term, seg.Repaired = s.word(repaired), s.from.Spelling(repaired)
	}
	seg.Translations = []models.Candidate{{Key: term.Key, Text: cmp.Or(seg.Repaired, token.Form), Score: 1}}
	return seg
}

// weigh returns what a slot counts for, and what to scale its classes' frequencies by. Translations that no document
// has leave their share to the others, and counts are scaled halfway towards counting the likeliest translation as one.
func (s *search) weigh(sl slot) (weighed *rank.Slot, scale float64, err error) {
	order, present, most := slices.Sorted(maps.Keys(sl.classes)), 0.0, 0.0
	for _, class := range order {
		cells, err := s.counts(class)
		if err != nil {
			return nil, 0, err
		}
		if len(cells) > 0 {
			present, most = present+sl.classes[class], max(most, sl.classes[class])
		}
	}
	weighed = &rank.Slot{Weight: float32(sl.weight * math.Sqrt(min(1, present)))}
	for _, class := range order {
		if n := len(s.postings[class]); n > 0 {
			weighed.Documents += float32(sl.classes[class]/present) * float32(n)
		}
	}
	return weighed, 1 / math.Sqrt(present*most), nil
}

func (s *search) bm25(slots []slot, scores *models.Accumulator) error {
	sums := models.BorrowAccumulator(len(s.collection.Lengths))
	defer sums.Return()
	for _, sl := range slots {
		weighed, scale, err := s.weigh(sl)
		if err != nil {
			return err
		}
		order := slices.Sorted(maps.Keys(sl.classes))
		if len(order) == 1 && sl.classes[order[0]] == 1 { // as all of feedback's are
			weighed.Counts = s.postings[order[0]]
		} else {
			for _, class := range order {
				sums.AddScaled(s.postings[class], float32(sl.classes[class]*scale))
			}
			weighed.Counts = sums.Drain()
		}
		s.collection.BM25(weighed, scores)
	}
	return nil
}

// best returns the n best documents, opened. Ties go by id, not by the order of arrival.
func (s *search) best(scores *models.Accumulator, n int) (best []models.Cell, err error) {
	const mostTied = 1000
	cells := scores.Largest(min(n, s.collection.Documents) + mostTied)
	for i, c := range cells {
		if i >= n && c.Value < cells[n-1].Value {
			break
		}
		if s.documents[c.ID] == nil {
			if s.documents[c.ID], err = s.view.Document(c.ID); err != nil {
				return nil, err
			}
		}
		if s.documents[c.ID] != nil { // else removed just now
			best = append(best, c)
		}
	}
	slices.SortFunc(best, func(a, b models.Cell) int {
		return cmp.Or(cmp.Compare(b.Value, a.Value), strings.Compare(s.documents[b.ID].ID, s.documents[a.ID].ID)) // as trec_eval breaks them
	})
	return best[:min(n, len(best))], nil
}
