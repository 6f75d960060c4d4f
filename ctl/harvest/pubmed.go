package harvest

import (
	"bytes"
	"cmp"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"bilex/storage/record"
)

// EUtilities is the address of NCBI's E-utilities, the programming interface of PubMed.
const EUtilities = "https://eutils.ncbi.nlm.nih.gov/entrez/eutils"

// PubMed describes a search of PubMed.
type PubMed struct {
	URL  string // of the E-utilities
	Lang record.Lang
	// WithAbstract selects the records that have an abstract in Lang, instead of the articles written in it.
	WithAbstract bool
	Query        string // narrows the search; may be empty
	Email        string
	Key          string // NCBI's API key; may be empty
}

const (
	// searchLimit is the limit results that one search of PubMed gives, however it is paged.
	searchLimit = 9999
	// fetchSize is how many records one request asks for. Each reply becomes a file.
	fetchSize = 500
	// NCBI allows three requests a second, and ten with a key.
	intervalWithoutKey, intervalWithKey = 340 * time.Millisecond, 105 * time.Millisecond
	// unsettledDays is how many of the latest days may still gain changes. PubMed's day ends later
	// than in UTC, and is indexed on the day after.
	unsettledDays = 3
	highestPMID   = 999_999_999
)

// day counts days from 1970.
type day int

const secondsPerDay = 24 * 60 * 60

// firstDay is before any record's date.
const firstDay day = -70_000

func (d day) String() string { return time.Unix(int64(d)*secondsPerDay, 0).UTC().Format("2006/01/02") }

// pubMedProgress says which changes have been fetched, by the day on which PubMed last changed a record.
type pubMedProgress struct {
	Next    day         `json:"next"`    // every change before this day has been fetched
	Fetched map[int]day `json:"fetched"` // by PMID: records that are up to date as of a later day
}

type pubMedRun struct {
	*folder
	PubMed
	client      client
	progress    pubMedProgress
	today       day
	done, total int
}

// PubMed fetches the records of a search that are new or revised since its last run.
func (h *Harvest) PubMed(ctx context.Context, p PubMed) (err error) {
	return h.pubMed(ctx, p, time.Now())
}

func (h *Harvest) pubMed(ctx context.Context, p PubMed, now time.Time) (err error) {
	// Redirects are not followed, so that the key is sent to no other server.
	noRedirects := func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	r := &pubMedRun{
		PubMed:   p,
		progress: pubMedProgress{Next: firstDay, Fetched: map[int]day{}},
		today:    day(now.Unix() / secondsPerDay),
		client: client{
			Harvest:  h,
			http:     &http.Client{CheckRedirect: noRedirects},
			interval: intervalWithoutKey,
			secret:   p.Key,
		},
	}
	if p.Key != "" {
		r.client.interval = intervalWithKey
	}
	source := "pubmed"
	if p.WithAbstract {
		source = "pubmed with abstract"
	}
	if r.folder, err = h.open(&r.progress, source, p.Lang, p.Query); err != nil {
		return err
	}
	defer r.close()
	if r.total, _, err = r.search(ctx, r.term(), r.progress.Next, r.today, 0); err != nil {
		return err
	}
	// Each range of days ends where one of an earlier run did. A record that is still found in the
	// same range has not changed since, and need not be fetched again.
	ends := append(slices.Collect(maps.Values(r.progress.Fetched)), r.lastSettledDay())
	slices.Sort(ends)
	for _, end := range ends {
		if end < r.progress.Next || end > r.lastSettledDay() {
			continue
		}
		if err := r.harvestDays(ctx, r.progress.Next, end); err != nil {
			return err
		}
	}
	for d := max(r.progress.Next, r.lastSettledDay()+1); d <= r.today; d++ {
		if err := r.harvestDays(ctx, d, d); err != nil {
			return err
		}
	}
	return nil
}

func (r *pubMedRun) lastSettledDay() day { return r.today - unsettledDays }

// term is the search in PubMed's syntax.
func (r *pubMedRun) term() string {
	term := r.languageTerm()
	if r.Query != "" {
		term += " AND (" + r.Query + ")"
	}
	if !r.Since.IsZero() || !r.Until.IsZero() {
		from := cmp.Or(r.Since, time.Date(1700, 1, 1, 0, 0, 0, 0, time.UTC))
		to := cmp.Or(r.Until, time.Date(3000, 1, 1, 0, 0, 0, 0, time.UTC))
		term += fmt.Sprintf(" AND (%q[dp] : %q[dp])", from.Format("2006/01/02"), to.Format("2006/01/02"))
	}
	return term
}

// harvestDays fetches the records that were last changed in a range of days.
// If one search cannot list them all, it halves the range.
func (r *pubMedRun) harvestDays(ctx context.Context, from, to day) error {
	count, ids, err := r.search(ctx, r.term(), from, to, searchLimit)
	switch middle := from + (to-from)/2; {
	case err != nil:
		return err
	case count <= searchLimit:
		err = r.fetchNew(ctx, ids, to)
	case from < to:
		if err := r.harvestDays(ctx, from, middle); err != nil {
			return err
		}
		return r.harvestDays(ctx, middle+1, to)
	default: // NLM's yearly reindexing changes more records in one day than a search can list
		ids, err = r.harvestByPMID(ctx, from, 1, highestPMID)
	}
	if err != nil || to > r.lastSettledDay() {
		return err
	}
	r.progress.Next = to + 1
	for _, id := range ids {
		if r.progress.Fetched[id] <= r.lastSettledDay() {
			delete(r.progress.Fetched, id)
		}
	}
	maps.DeleteFunc(r.progress.Fetched, func(_ int, upTo day) bool { return upTo <= to })
	return r.saveProgress(r.progress)
}

// harvestByPMID fetches one day's changes in each half of a range of PMIDs, and returns their PMIDs.
func (r *pubMedRun) harvestByPMID(ctx context.Context, on day, low, high int) (all []int, err error) {
	if high-low < searchLimit {
		return nil, fmt.Errorf("PubMed finds more records than there are PMIDs from %d to %d", low, high)
	}
	middle := low + (high-low)/2
	for _, half := range [][2]int{{low, middle}, {middle + 1, high}} {
		term := fmt.Sprintf("%s AND %d:%d[uid]", r.term(), half[0], half[1])
		count, ids, err := r.search(ctx, term, on, on, searchLimit)
		if err == nil && count > searchLimit {
			ids, err = r.harvestByPMID(ctx, on, half[0], half[1])
		} else if err == nil {
			err = r.fetchNew(ctx, ids, on)
		}
		if err != nil {
			return nil, err
		}
		all = append(all, ids...)
	}
	return all, nil
}

// fetchNew fetches records that were last changed on or before a day. It skips those that were fetched after it.
func (r *pubMedRun) fetchNew(ctx context.Context, ids []int, changed day) error {
	wanted := slices.DeleteFunc(slices.Sorted(slices.Values(ids)), func(id int) bool {
		upTo, fetched := r.progress.Fetched[id]
		return fetched && upTo >= changed
	})
	r.done += len(ids) - len(wanted)
	for batch := range slices.Chunk(wanted, fetchSize) {
		missing, err := r.fetchRecords(ctx, batch)
		if err == nil && len(missing) > 0 {
			missing, err = r.fetchRecords(ctx, missing)
		}
		if err != nil {
			return err
		}
		if len(missing) > 0 {
			r.Remark(fmt.Sprintf("PubMed listed %d records but did not send them, such as PMID %d: "+
				"they may just have been deleted", len(missing), missing[0]))
		}
		for _, id := range batch {
			r.progress.Fetched[id] = max(changed, r.lastSettledDay())
		}
		if err := r.saveProgress(r.progress); err != nil {
			return err
		}
		r.done += len(batch)
		r.Progress(r.done, max(r.done, r.total))
	}
	return nil
}

// post calls one of the E-utilities.
func (r *pubMedRun) post(ctx context.Context, tool string, form url.Values, check func([]byte) error) ([]byte, error) {
	form.Set("db", "pubmed")
	form.Set("retmode", "xml")
	form.Set("tool", "bilex")
	if r.Email != "" {
		form.Set("email", r.Email)
	}
	if r.Key != "" {
		form.Set("api_key", r.Key)
	}
	return r.client.fetch(ctx, request{
		url:   strings.TrimRight(r.URL, "/") + "/" + tool + ".fcgi",
		form:  form,
		check: check,
		// EFetch reports its own timeouts so. A wrong key or query has failed in ESearch already.
		retryBadRequest: tool == "efetch",
	})
}

type searchResult struct {
	Count          *int
	IDs            []int    `xml:"IdList>Id"`
	Error          string   `xml:"ERROR"`
	FieldNotFound  []string `xml:"ErrorList>FieldNotFound"`
	PhraseNotFound []string `xml:"ErrorList>PhraseNotFound"`
}

// search counts the records that match a term and were last changed in a range of days. It lists up to limit PMIDs.
func (r *pubMedRun) search(ctx context.Context, term string, from, to day, limit int) (int, []int, error) {
	form := url.Values{
		"term":     {term},
		"datetype": {"mdat"},
		"mindate":  {from.String()},
		"maxdate":  {to.String()},
		"retmax":   {strconv.Itoa(limit)},
	}
	var result searchResult
	_, err := r.post(ctx, "esearch", form, func(reply []byte) error {
		result = searchResult{}
		switch err := xml.Unmarshal(reply, &result); {
		case result.Error != "":
			return errors.New("PubMed's search failed: " + r.client.excerpt([]byte(result.Error)))
		case err != nil || result.Count == nil:
			return errors.New("PubMed's search gave an unexpected reply: " + r.client.excerpt(reply))
		case result.FieldNotFound != nil:
			err := fmt.Errorf("PubMed has no field %q: correct the query", result.FieldNotFound[0])
			return permanentError{error: err}
		case len(result.IDs) < min(*result.Count, limit):
			return fmt.Errorf("PubMed's search gave %d of its %d results", len(result.IDs), *result.Count)
		}
		return nil
	})
	if err != nil {
		return 0, nil, err
	}
	if limit == 0 && result.PhraseNotFound != nil {
		r.Remark(fmt.Sprintf("PubMed does not know %q", result.PhraseNotFound))
	}
	return *result.Count, result.IDs, nil
}

type fetchResult struct {
	XMLName  xml.Name
	Error    string `xml:"ERROR"`
	Articles []int  `xml:"PubmedArticle>MedlineCitation>PMID"`
	Books    []int  `xml:"PubmedBookArticle>BookDocument>PMID"`
}

// fetchRecords writes the records with these PMIDs to a file, and returns the PMIDs that PubMed did not send.
func (r *pubMedRun) fetchRecords(ctx context.Context, ids []int) (missing []int, err error) {
	var result fetchResult
	list := strings.ReplaceAll(strings.Trim(fmt.Sprint(ids), "[]"), " ", ",")
	reply, err := r.post(ctx, "efetch", url.Values{"id": {list}}, func(reply []byte) error {
		result = fetchResult{}
		decoder := xml.NewDecoder(bytes.NewReader(withoutInvalidCharacters(reply)))
		decoder.Strict = false // one malformed record is for the daemon to report
		err := decoder.Decode(&result)
		if err != nil || result.Error != "" || result.XMLName.Local != "PubmedArticleSet" {
			cause := []byte(cmp.Or(result.Error, string(reply)))
			return errors.New("PubMed's reply is not a whole set of records: " + r.client.excerpt(cause))
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	given := append(result.Articles, result.Books...)
	missing = slices.DeleteFunc(slices.Clone(ids), func(id int) bool { return slices.Contains(given, id) })
	count := len(given)
	if r.WithAbstract {
		reply, count = keepLanguage(reply, r.Lang)
	}
	return missing, r.writeReply("pubmed-"+string(r.Lang), reply, reply, count)
}

// withoutInvalidCharacters blanks the characters at which Go's XML decoder would stop.
func withoutInvalidCharacters(reply []byte) []byte {
	return bytes.Map(func(r rune) rune {
		if r < ' ' || r >= 0xfffd && r <= 0xffff {
			return ' '
		}
		return r
	}, bytes.ReplaceAll(reply, []byte("&#"), []byte("#")))
}
