package harvest

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"os"
	"slices"
	"time"

	"bilex/storage/record"
)

// WikidataEndpoint is the address of the Wikidata Query Service.
const WikidataEndpoint = "https://query.wikidata.org/sparql"

// The service stops a query after 60 seconds, and gives a client 60 seconds of query time a minute.
// It asks for one request at a time, and for a minute's pause after a status 429 that names no other.
const (
	wikidataParts          = 10 // one for each last digit of a MeSH id
	wikidataInterval       = 250 * time.Millisecond
	wikidataThrottledPause = 60
)

// wikidataQuery selects the labels of the items with a MeSH id (property P486), by the id's first letter and last
// digit. It leaves out aliases, which may name something narrower or merely related. An item whose name is the
// same in many languages has it under "mul", and may then have no English label.
const wikidataQuery = `SELECT ?id ?name ?english WHERE {
  ?item wdt:P486 ?id .
  FILTER(STRSTARTS(?id, "%s") && STRENDS(?id, "%d"))
  ?item rdfs:label ?name .
  FILTER(LANGMATCHES(LANG(?name), "%s"))
  OPTIONAL { ?item rdfs:label ?english . FILTER(LANG(?english) = "en") }
  OPTIONAL { ?item rdfs:label ?english . FILTER(LANG(?english) = "mul") }
}`

// Label is what Wikidata calls a concept of MeSH.
type Label struct {
	ID      string // MeSH's
	Name    string
	Tag     string // the language of Name, perhaps with a region, such as pt-br
	English string // may be empty
}

// wikidataProgress holds the parts that have been fetched.
type wikidataProgress struct {
	Parts  int
	Labels []Label
}

// Wikidata fetches a language's labels for the concepts of one of MeSH's files. They are sorted by id, with
// regional labels last. A run that fails keeps the parts that it has for the next. Progress counts parts.
func (h *Harvest) Wikidata(ctx context.Context, endpoint string, file MeSHFile, lang record.Lang) ([]Label, error) {
	var progress wikidataProgress
	f, err := h.open(&progress, "wikidata", file, lang)
	if err != nil {
		return nil, err
	}
	defer f.close()
	c := client{
		Harvest:        h,
		http:           new(http.Client),
		interval:       wikidataInterval,
		throttledPause: wikidataThrottledPause,
	}
	idLetter := map[MeSHFile]string{Descriptors: "D", SupplementaryConcepts: "C"}[file]
	for progress.Parts < wikidataParts {
		h.Progress(progress.Parts, wikidataParts)
		labels, err := c.queryLabels(ctx, endpoint, fmt.Sprintf(wikidataQuery, idLetter, progress.Parts, lang))
		if err != nil {
			return nil, err
		}
		progress.Parts++
		progress.Labels = append(progress.Labels, labels...)
		if err := f.saveProgress(progress); err != nil {
			return nil, err
		}
	}
	slices.SortFunc(progress.Labels, func(a, b Label) int {
		return cmp.Or(cmp.Compare(a.ID, b.ID), cmp.Compare(a.Tag, b.Tag), cmp.Compare(a.Name, b.Name))
	})
	return progress.Labels, os.Remove(f.prefix + ".json")
}

// sparqlResults is the SPARQL 1.1 Query Results JSON Format.
type sparqlResults struct {
	Results *struct {
		Bindings []map[string]struct {
			Value string `json:"value"`
			Lang  string `json:"xml:lang"`
		} `json:"bindings"`
	} `json:"results"`
}

func (c *client) queryLabels(ctx context.Context, endpoint, query string) (labels []Label, err error) {
	var parsed sparqlResults
	_, err = c.fetch(ctx, request{
		url: endpoint + "?" + url.Values{"query": {query}, "format": {"json"}}.Encode(),
		check: func(reply []byte) error {
			// A query that runs out of time may have sent the status 200 and half of its results.
			parsed = sparqlResults{}
			if json.Unmarshal(reply, &parsed) != nil || parsed.Results == nil {
				return errors.New("the reply of Wikidata is not a whole list of results: " + c.excerpt(reply))
			}
			return nil
		},
	})
	if err != nil {
		return nil, err
	}
	for _, row := range parsed.Results.Bindings {
		labels = append(labels, Label{
			ID:      row["id"].Value,
			Name:    row["name"].Value,
			Tag:     row["name"].Lang,
			English: row["english"].Value,
		})
	}
	return labels, nil
}
