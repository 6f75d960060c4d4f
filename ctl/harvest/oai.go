package harvest

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"html"
	"net/http"
	"net/url"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// OAI is a list of records in a repository that speaks OAI-PMH 2.0.
type OAI struct {
	URL      string
	Set      string
	Metadata string // the format's prefix, such as oai_dc
}

// Replies are read with regular expressions, not as XML, because one malformed record must not hide the rest of a list.
var (
	oaiError = regexp.MustCompile(`<(?:\w+:)?error\s[^>]*code=["'](\w+)["'][^>]*>([^<]*)`)
	oaiToken = regexp.MustCompile(`(?s)<(?:\w+:)?resumptionToken(\s[^>]*?)?` +
		`(?:/>|>(?:\s*<!\[CDATA\[(.*?)\]\]>)?([^<]*))`)
	oaiListSize    = regexp.MustCompile(`completeListSize=["'](\d+)`)
	oaiDate        = regexp.MustCompile(`<(?:\w+:)?responseDate[^>]*>\s*([^<\s]*)`)
	oaiGranularity = regexp.MustCompile(`<(?:\w+:)?granularity[^>]*>\s*YYYY-MM-DDThh`)
	oaiHeader      = regexp.MustCompile(`<(?:\w+:)?datestamp[\s>]`)
	oaiRecords     = regexp.MustCompile(`(?s)<(?:\w+:)?record[\s>].*</(?:\w+:)?record>`)
	oaiEnd         = regexp.MustCompile(`</(?:\w+:)?OAI-PMH>`)
	oaiPrefix      = regexp.MustCompile(`<(?:\w+:)?metadataPrefix>\s*([^<\s]*)`)
)

// oaiProgress says how far a harvest has got. The times are the repository's own.
type oaiProgress struct {
	From  time.Time `json:"from"`  // every change before this time has been fetched
	Began time.Time `json:"began"` // when the unfinished list was first asked for
	Token string    `json:"token"` // the resumption token for its next part
	Done  int       `json:"done"`  // how many of its records have been fetched
}

type oaiRun struct {
	*folder
	OAI
	client     client
	base       *url.URL
	progress   oaiProgress
	timeLayout string // of the repository's times
}

var errExpired = errors.New("the repository's resumption token has expired")

// maxRestarts is how often one run begins a list again after its token has expired.
const maxRestarts = 3

// OAI fetches the records of a list that are new, revised or deleted since its last run.
func (h *Harvest) OAI(ctx context.Context, o OAI) (err error) {
	r := &oaiRun{
		OAI:        o,
		client:     client{Harvest: h, http: new(http.Client), interval: intervalWithoutKey},
		timeLayout: time.DateOnly,
	}
	if r.base, err = url.Parse(o.URL); err != nil {
		return err
	}
	if r.folder, err = h.open(&r.progress, "oai", r.requestURL(nil), o.Set, o.Metadata); err != nil {
		return err
	}
	defer r.close()
	identity, err := r.ask(ctx, url.Values{"verb": {"Identify"}})
	if err != nil {
		return err
	}
	if oaiGranularity.Match(identity) {
		r.timeLayout = "2006-01-02T15:04:05Z"
	}
	for restarts := 0; ; restarts++ {
		if err = r.list(ctx); !errors.Is(err, errExpired) {
			return err
		}
		if restarts == maxRestarts {
			return fmt.Errorf("%w again and again: harvest a shorter list with --set, --since or --until", err)
		}
		r.Remark(err.Error() + "; fetching the list again from its start")
		r.progress = oaiProgress{From: r.progress.From}
	}
}

// requestURL adds arguments to the base URL. It drops those of another request, which the user may have pasted.
func (r *oaiRun) requestURL(arguments url.Values) string {
	address, query := *r.base, r.base.Query()
	for _, name := range []string{"verb", "metadataPrefix", "set", "from", "until", "identifier", "resumptionToken"} {
		query.Del(name)
		if value := arguments.Get(name); value != "" {
			query.Set(name, value)
		}
	}
	address.RawQuery = query.Encode()
	return address.String()
}

func (r *oaiRun) ask(ctx context.Context, arguments url.Values) ([]byte, error) {
	check := func(reply []byte) error {
		if oaiEnd.Match(reply) {
			return nil
		}
		if bytes.Contains(reply, []byte("OAI-PMH")) && oaiDate.Match(reply) {
			return errors.New("the repository's reply ends too early")
		}
		err := fmt.Errorf("the reply of %s is not OAI-PMH: %s", r.base.Redacted(), r.client.excerpt(reply))
		if arguments.Get("verb") == "Identify" {
			err = fmt.Errorf("%w: give the repository's base URL, which often ends in /oai", err)
			return permanentError{error: err}
		}
		return err
	}
	return r.client.fetch(ctx, request{url: r.requestURL(arguments), check: check})
}

func (r *oaiRun) arguments() url.Values {
	if r.progress.Token != "" {
		return url.Values{"verb": {"ListRecords"}, "resumptionToken": {r.progress.Token}}
	}
	arguments := url.Values{"verb": {"ListRecords"}, "metadataPrefix": {r.Metadata}, "set": {r.Set}}
	if from := r.from(); !from.IsZero() {
		arguments.Set("from", from.UTC().Format(r.timeLayout))
	}
	if !r.Until.IsZero() {
		arguments.Set("until", r.end().Format(r.timeLayout))
	}
	return arguments
}

func (r *oaiRun) from() time.Time {
	if r.Since.After(r.progress.From) {
		return r.Since
	}
	return r.progress.From
}

func (r *oaiRun) end() time.Time { return r.Until.Add(24*time.Hour - time.Second) }

// list fetches the parts of the list, from the saved resumption token on.
func (r *oaiRun) list(ctx context.Context) error {
	if r.progress.Token == "" && !r.Until.IsZero() && r.from().After(r.end()) {
		return nil
	}
	seen := map[string]bool{}
	for more := true; more; more = r.progress.Token != "" {
		reply, err := r.ask(ctx, r.arguments())
		if err != nil {
			return err
		}
		records := oaiRecords.Find(reply)
		if records == nil {
			if err := r.protocolError(ctx, reply); err != nil {
				return err
			}
		}
		count := len(oaiHeader.FindAllIndex(records, -1))
		if err := r.writeReply("oai", reply, records, count); err != nil {
			return err
		}
		part := digest(records) + r.progress.Token
		if seen[part] {
			return errors.New("the repository gives the same part of its list again and again")
		}
		seen[part] = true
		if err := r.advance(reply, count); err != nil {
			return err
		}
	}
	return nil
}

// advance saves the progress after a part of the list.
func (r *oaiRun) advance(reply []byte, records int) error {
	if date := oaiDate.FindSubmatch(reply); date != nil && r.progress.Token == "" {
		// If the date is malformed, the next run fetches the same period again.
		r.progress.Began, _ = time.Parse(time.RFC3339, string(date[1]))
	}
	r.progress.Token = ""
	r.progress.Done += records
	total := 0
	if token := oaiToken.FindSubmatch(reply); token != nil {
		r.progress.Token = cmp.Or(string(token[2]), strings.TrimSpace(html.UnescapeString(string(token[3]))))
		if size := oaiListSize.FindSubmatch(token[1]); size != nil {
			total, _ = strconv.Atoi(string(size[1]))
		}
	}
	if records > 0 {
		r.Progress(r.progress.Done, total)
	}
	if r.progress.Token == "" {
		r.progress = oaiProgress{From: cmp.Or(r.progress.Began, r.progress.From)}
	}
	return r.saveProgress(r.progress)
}

// protocolError returns the error in a reply, unless that only says that the list is empty.
func (r *oaiRun) protocolError(ctx context.Context, reply []byte) error {
	match := oaiError.FindSubmatch(reply)
	if match == nil {
		return nil
	}
	switch code := string(match[1]); {
	case code == "noRecordsMatch":
		return nil
	case code == "badResumptionToken", code == "badArgument" && r.progress.Token != "":
		return errExpired
	case code == "cannotDisseminateFormat":
		formats, _ := r.ask(ctx, url.Values{"verb": {"ListMetadataFormats"}}) // only for the message
		var prefixes []string
		for _, prefix := range oaiPrefix.FindAllSubmatch(formats, -1) {
			prefixes = append(prefixes, string(prefix[1]))
		}
		return fmt.Errorf("the repository has no metadata %q, but %q: "+
			"choose Dublin Core or JATS with --metadata", r.Metadata, prefixes)
	default:
		return fmt.Errorf("the repository answered %s: %s", code, r.client.excerpt(match[2]))
	}
}
