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

	"golang.org/x/text/language"
	"golang.org/x/text/language/display"

	"bilex/storage/record"
)

// EUtilities is NCBI's address for them.
const EUtilities = "https://eutils.ncbi.nlm.nih.gov/entrez/eutils"

// PubMed is a search there.
type PubMed struct {
	URL        string
	Lang       record.Lang
	Query      string
	Email, Key string
}

const (
	// searchLimit is the most results that one search of PubMed gives, however it is paged.
	searchLimit = 9999
	// fetchSize is how many records a request asks for, and so a file has.
	fetchSize = 500
	// NCBI allows three requests a second, and ten with a key.
	gapWithoutKey, gapWithKey = 340 * time.Millisecond, 105 * time.Millisecond
	// openDays is how many of the latest days may still get changes: PubMed's day ends later than in UTC, and is indexed the day after.
	openDays    = 3
	highestPMID = 999_999_999
)

// day counts days from 1970.
type day int

const secondsADay = 24 * 60 * 60

// firstDay is before any record's date.
const firstDay day = -70_000

func (d day) String() string { return time.Unix(int64(d)*secondsADay, 0).UTC().Format("2006/01/02") }

// pubMedProgress says which changes have been fetched, by the day on which PubMed last changed a record.
type pubMedProgress struct {
	Next    day         `json:"next"`    // all before it is fetched
	Fetched map[int]day `json:"fetched"` // by PMID: the day up to which later changes are fetched too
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
	stay := func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse } // the key goes nowhere else
	r := &pubMedRun{PubMed: p, progress: pubMedProgress{firstDay, map[int]day{}}, today: day(now.Unix() / secondsADay),
		client: client{Harvest: h, http: &http.Client{CheckRedirect: stay}, gap: gapWithoutKey, secret: p.Key}}
	if p.Key != "" {
		r.client.gap = gapWithKey
	}
	if r.folder, err = h.open(&r.progress, "pubmed", p.Lang, p.Query); err != nil {
		return err
	}
	defer r.close()
	if r.total, _, err = r.search(ctx, r.term(), r.progress.Next, r.today, 0); err != nil {
		return err
	}
	// The days are cut where an earlier run's were, so that what it fetched is known to be current.
	for _, end := range slices.Sorted(slices.Values(append(slices.Collect(maps.Values(r.progress.Fetched)), r.lastClosed()))) {
		if end < r.progress.Next || end > r.lastClosed() {
			continue
		} else if err := r.harvestDays(ctx, r.progress.Next, end); err != nil {
			return err
		}
	}
	for open := max(r.progress.Next, r.lastClosed()+1); open <= r.today; open++ {
		if err := r.harvestDays(ctx, open, open); err != nil {
			return err
		}
	}
	return nil
}

func (r *pubMedRun) lastClosed() day { return r.today - openDays }

// pubMedLanguages has the names that PubMed gives otherwise than Unicode's data.
var pubMedLanguages = map[record.Lang]string{"el": "greek, modern", "no": "norwegian", "nb": "norwegian", "bn": "bengali", "ps": "pushto"}

func (r *pubMedRun) term() string {
	name := cmp.Or(pubMedLanguages[r.Lang], strings.ToLower(display.English.Languages().Name(language.Make(string(r.Lang)))))
	term := fmt.Sprintf("%q[la]", name)
	if r.Query != "" {
		term += " AND (" + r.Query + ")"
	}
	if !r.Since.IsZero() || !r.Until.IsZero() {
		from, to := cmp.Or(r.Since, time.Date(1700, 1, 1, 0, 0, 0, 0, time.UTC)), cmp.Or(r.Until, time.Date(3000, 1, 1, 0, 0, 0, 0, time.UTC))
		term += fmt.Sprintf(" AND (%q[dp] : %q[dp])", from.Format("2006/01/02"), to.Format("2006/01/02"))
	}
	return term
}

// harvestDays fetches what was last changed on some days, halving them until one search gives it all.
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
	default: // a yearly reindexing changes more than that in one day
		ids, err = r.harvestHalves(ctx, from, 1, highestPMID)
	}
	if err != nil || to > r.lastClosed() {
		return err
	}
	r.progress.Next = to + 1
	for _, id := range ids {
		if r.progress.Fetched[id] <= r.lastClosed() {
			delete(r.progress.Fetched, id)
		}
	}
	maps.DeleteFunc(r.progress.Fetched, func(_ int, upTo day) bool { return upTo <= to })
	return r.save(r.progress)
}

// harvestHalves fetches one day's changes in each half of a range of PMIDs, and returns their PMIDs.
func (r *pubMedRun) harvestHalves(ctx context.Context, on day, low, high int) (all []int, err error) {
	if high-low < searchLimit {
		return nil, fmt.Errorf("PubMed finds more records than there are PMIDs from %d to %d", low, high)
	}
	middle := low + (high-low)/2
	for _, half := range [][2]int{{low, middle}, {middle + 1, high}} {
		count, ids, err := r.search(ctx, fmt.Sprintf("%s AND %d:%d[uid]", r.term(), half[0], half[1]), on, on, searchLimit)
		if err == nil && count > searchLimit {
			ids, err = r.harvestHalves(ctx, on, half[0], half[1])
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

// fetchNew fetches those of some records, last changed up to a day, that have not been fetched since.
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
		} else if len(missing) > 0 {
			r.Remark(fmt.Sprintf("PubMed finds %d records that it does not give, such as %d: they may just have been deleted", len(missing), missing[0]))
		}
		for _, id := range batch {
			r.progress.Fetched[id] = max(changed, r.lastClosed())
		}
		if err := r.save(r.progress); err != nil {
			return err
		}
		r.done += len(batch)
		r.Progress(r.done, max(r.done, r.total))
	}
	return nil
}

func (r *pubMedRun) post(ctx context.Context, utility string, form url.Values, check func([]byte) error) ([]byte, error) {
	for name, value := range map[string]string{"db": "pubmed", "retmode": "xml", "tool": "bilex", "email": r.Email, "api_key": r.Key} {
		if value != "" {
			form.Set(name, value)
		}
	}
	return r.client.fetch(ctx, strings.TrimRight(r.URL, "/")+"/"+utility+".fcgi", form, check)
}

type searchResult struct {
	Count          *int
	IDs            []int    `xml:"IdList>Id"`
	Error          string   `xml:"ERROR"`
	FieldNotFound  []string `xml:"ErrorList>FieldNotFound"`
	PhraseNotFound []string `xml:"ErrorList>PhraseNotFound"`
}

// search returns how many records a term finds that were last changed on some days, and up to most of their PMIDs.
func (r *pubMedRun) search(ctx context.Context, term string, from, to day, most int) (count int, ids []int, err error) {
	form := url.Values{"term": {term}, "datetype": {"mdat"}, "mindate": {from.String()}, "maxdate": {to.String()}, "retmax": {strconv.Itoa(most)}}
	var result searchResult
	_, err = r.post(ctx, "esearch", form, func(reply []byte) error {
		result = searchResult{}
		switch err := xml.Unmarshal(reply, &result); {
		case result.Error != "":
			return errors.New("PubMed's search failed: " + r.client.excerpt([]byte(result.Error)))
		case err != nil || result.Count == nil:
			return errors.New("PubMed's search gave no result, but: " + r.client.excerpt(reply))
		case result.FieldNotFound != nil:
			return lasting{fmt.Errorf("PubMed has no field %q: correct the query", result.FieldNotFound[0])}
		case len(result.IDs) < min(*result.Count, most):
			return fmt.Errorf("PubMed's search gave %d of its %d results", len(result.IDs), *result.Count)
		}
		return nil
	})
	if err != nil {
		return 0, nil, err
	} else if most == 0 && result.PhraseNotFound != nil {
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

// fetchRecords writes a file of some records, and returns those that PubMed did not give.
func (r *pubMedRun) fetchRecords(ctx context.Context, ids []int) (missing []int, err error) {
	var result fetchResult
	list := strings.ReplaceAll(strings.Trim(fmt.Sprint(ids), "[]"), " ", ",")
	reply, err := r.post(ctx, "efetch", url.Values{"id": {list}}, func(reply []byte) error {
		result = fetchResult{}
		decoder := xml.NewDecoder(bytes.NewReader(printable(reply)))
		decoder.Strict = false // one malformed record is for the daemon to report
		if err := decoder.Decode(&result); err != nil || result.Error != "" || result.XMLName.Local != "PubmedArticleSet" {
			return errors.New("PubMed gave no whole set of records, but: " + r.client.excerpt([]byte(cmp.Or(result.Error, string(reply)))))
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	given := append(result.Articles, result.Books...)
	missing = slices.DeleteFunc(slices.Clone(ids), func(id int) bool { return slices.Contains(given, id) })
	return missing, r.write("pubmed-"+string(r.Lang), reply, reply, len(given))
}

// printable blanks the characters at which Go's XML decoder would stop.
func printable(reply []byte) []byte {
	return bytes.Map(func(r rune) rune {
		if r < ' ' || r >= 0xfffd && r <= 0xffff {
			return ' '
		}
		return r
	}, bytes.ReplaceAll(reply, []byte("&#"), []byte("#")))
}
