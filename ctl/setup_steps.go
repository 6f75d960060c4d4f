package ctl

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"bilex/ctl/harvest"
	"bilex/daemon/api"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

// setupSources is what --without can name.
var setupSources = []string{"mesh", "supplement", "wikidata", "pubmed"}

const (
	meshLicence = "free under NLM's terms, which ask you to credit the U.S. National Library of Medicine: " +
		"https://www.nlm.nih.gov/databases/download/terms_and_conditions_mesh.html"
	wikidataLicence = "CC0 1.0"
	pubMedLicence   = "NLM's terms; an abstract's copyright may lie with its publisher: " +
		"https://www.nlm.nih.gov/databases/download/terms_and_conditions.html"

	// setupCollection labels the abstracts that setup stores.
	setupCollection = "pubmed"
	// setupYears is how far back the abstracts go unless --since is given.
	setupYears = 2
)

// setupStep brings one thing from a source into the store.
type setupStep struct {
	name    string // also that of the resource, if it imports one
	source  string // one of setupSources
	title   string
	licence string
	// run returns a line on what it has added.
	run func(name string) (detail string, err error)
}

// The states in which a step can end.
const (
	stepDone    = "done"
	stepKept    = "kept" // the store had the resource already
	stepSkipped = "skipped"
	stepFailed  = "failed"
)

type setupOutcome struct {
	Step    string `json:"step"`
	State   string `json:"state"`
	Detail  string `json:"detail"`
	Licence string `json:"licence"`
}

// setupState is what one run leaves for the next. Which resources are imported is asked of the store.
type setupState struct {
	// Since stays the same from run to run, because PubMed's harvest starts afresh when it changes.
	Since time.Time `json:"since"`
	// NeedsReestimation is set before anything is sent to the store.
	NeedsReestimation bool `json:"needs_reestimation"`
	// StoredAbstracts says that a run has put abstracts into the store.
	StoredAbstracts bool `json:"stored_abstracts"`
}

// setupRun is one run of setup.
type setupRun struct {
	*call
	setupOptions
	state    setupState
	imported map[string]record.ResourceInfo // the store's resources, by name
}

func (s *setupRun) steps() []setupStep {
	lang := string(s.lang)
	return []setupStep{{
		name:    "mesh",
		source:  "mesh",
		title:   "MeSH's descriptors, from NLM",
		licence: meshLicence,
		run:     func(name string) (string, error) { return s.importMeSH(name, harvest.Descriptors) },
	}, {
		name:    "mesh-supplement",
		source:  "supplement",
		title:   "MeSH's supplementary concepts (most drugs and rare diseases), from NLM",
		licence: meshLicence,
		run:     func(name string) (string, error) { return s.importMeSH(name, harvest.SupplementaryConcepts) },
	}, {
		name:    "wikidata-" + lang,
		source:  "wikidata",
		title:   "names for the descriptors, from Wikidata",
		licence: wikidataLicence,
		run:     s.importDescriptorNames,
	}, {
		name:    "wikidata-supplement-" + lang,
		source:  "wikidata",
		title:   "names for the supplementary concepts, from Wikidata",
		licence: wikidataLicence,
		run:     s.importSupplementNames,
	}, {
		name:    "pubmed-" + lang,
		source:  "pubmed",
		title:   "recent abstracts, from PubMed",
		licence: pubMedLicence,
		run:     s.ingestPubMed,
	}}
}

// fillStore runs every step, and then re-estimates. A source that fails is an outcome, not an error.
func (c *call) fillStore(options setupOptions) (outcomes []setupOutcome, err error) {
	s := &setupRun{call: c, setupOptions: options, imported: map[string]record.ResourceInfo{}}
	if err := s.start(); err != nil {
		return nil, err
	}
	steps := s.steps()
	for i, step := range steps {
		remark("[%d/%d] %s", i+1, len(steps)+1, step.title)
		outcome := setupOutcome{Step: step.name, State: stepDone, Licence: step.licence}
		if info, ok := s.imported[step.name]; ok && !s.refresh {
			outcome.State, outcome.Detail = stepKept, describeResource(info)
		} else if slices.Contains(s.without, step.source) {
			outcome.State, outcome.Detail = stepSkipped, "left out by --without"
		} else {
			remark("licence: %s", step.licence)
			outcome.Detail, err = step.run(step.name)
			clearProgressLine()
			switch {
			case s.ctx.Err() != nil || errors.Is(err, api.ErrNoDaemon):
				return nil, err
			case errors.Is(err, errNeedsMeSH):
				outcome.State, outcome.Detail = stepSkipped, err.Error()
			case err != nil:
				outcome.State, outcome.Detail = stepFailed, err.Error()
			}
		}
		remark("%s: %s", outcome.State, outcome.Detail)
		outcomes = append(outcomes, outcome)
	}
	remark("[%d/%[1]d] learning from them", len(steps)+1)
	if !s.state.NeedsReestimation {
		remark("there is nothing new to learn")
		return outcomes, nil
	}
	if err := s.reestimate(""); err != nil {
		return nil, err
	}
	return outcomes, s.setNeedsReestimation(false)
}

// start asks the daemon what it has, and reads what an earlier run has left.
func (s *setupRun) start() error {
	status, err := s.client.Status(s.ctx)
	if err != nil {
		return err
	}
	if status.Temporary {
		return refusal.Mistake("this daemon runs the sample on a store that is deleted when it stops: " +
			"start bilexd without --sample")
	}
	resources, err := s.client.Resources(s.ctx)
	if err != nil {
		return err
	}
	for _, r := range resources {
		s.imported[r.Name] = r
	}
	if s.email == "" {
		remark("Wikidata and NCBI ask for a contact address, and may refuse requests without one: give it with --email")
	}
	saved, err := os.ReadFile(s.statePath())
	if err == nil {
		err = json.Unmarshal(saved, &s.state)
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%s cannot be read (%w): delete it, and run setup again", s.statePath(), err)
	}
	s.state.Since = cmp.Or(s.since, s.state.Since, time.Now().UTC().AddDate(-setupYears, 0, 0))
	if s.state.StoredAbstracts && status.Collections[setupCollection] == 0 { // they were removed, or the store is new
		s.state.StoredAbstracts = false
		if err := s.forgetHarvests(); err != nil {
			return err
		}
	}
	if err := os.MkdirAll(s.folder, 0o700); err != nil {
		return err
	}
	return s.saveState()
}

// forgetHarvests makes the harvests of PubMed start afresh, in every language.
func (s *setupRun) forgetHarvests() error {
	folders, err := fs.Glob(os.DirFS(s.folder), "pubmed-*")
	for _, folder := range folders {
		err = errors.Join(err, harvest.ForgetProgress(filepath.Join(s.folder, folder)))
	}
	return err
}

func (s *setupRun) statePath() string { return filepath.Join(s.folder, "state.json") }

func (s *setupRun) saveState() error {
	content, _ := json.Marshal(s.state) // a time and a flag always encode
	if err := os.WriteFile(s.statePath()+".part", content, 0o600); err != nil {
		return err
	}
	return os.Rename(s.statePath()+".part", s.statePath())
}

func (s *setupRun) setNeedsReestimation(needed bool) error {
	s.state.NeedsReestimation = needed
	return s.saveState()
}

// newHarvest returns one into the folder of a step. Its progress is counted in units.
func (s *setupRun) newHarvest(step, unit string) *harvest.Harvest {
	h := newHarvest(filepath.Join(s.folder, step), unit)
	h.FailFast = true
	if s.email != "" { // in the form that Wikimedia's User-Agent policy asks for
		h.Agent += " (" + s.email + ")"
	}
	return h
}

func (s *setupRun) importResource(request api.Import, file io.Reader) (string, error) {
	clearProgressLine()
	if err := s.setNeedsReestimation(true); err != nil {
		return "", err
	}
	info, err := s.client.Import(s.ctx, request, file)
	if err != nil {
		return "", err
	}
	if info.Extends == nil { // otherwise the notes repeat what describeResource says
		for _, note := range info.Notes {
			remark("%s", note)
		}
	}
	s.imported[info.Name] = info
	return describeResource(info), nil
}

func describeResource(info record.ResourceInfo) string {
	switch {
	case info.Extends != nil:
		return "names for " + counted(info.Extends[0].Matched, "concept") + " of " + info.Extends[0].Thesaurus
	case info.Kind == record.Dictionary:
		return counted(info.Entries, "pair")
	default:
		return counted(info.Entries, "concept")
	}
}

func (s *setupRun) importMeSH(name string, file harvest.MeSHFile) (detail string, err error) {
	h := s.newHarvest(name, "kilobyte")
	showKilobytes := h.Progress
	h.Progress = func(done, total int) { showKilobytes(done>>10, total>>10) }
	path, err := h.MeSH(s.ctx, s.meshURL, file, time.Now().Year())
	if err != nil {
		return "", err
	}
	request := api.Import{Kind: record.Thesaurus, Name: name, File: filepath.Base(path)}
	err = withFile(path, func(_ string, content io.Reader) (err error) {
		detail, err = s.importResource(request, content)
		return err
	})
	if err == nil || isUnreadable(err) { // after any other failure, the next run imports the same download
		err = errors.Join(inFile(request.File, err), os.Remove(path))
	}
	return detail + " from " + request.File, err
}

var errNeedsMeSH = errors.New("these names belong to MeSH's descriptors, which are not in the store")

// importDescriptorNames imports a list of ids and names, which the daemon joins to MeSH.
func (s *setupRun) importDescriptorNames(name string) (string, error) {
	isThesaurus := func(info record.ResourceInfo) bool { return info.Kind == record.Thesaurus }
	if !slices.ContainsFunc(slices.Collect(maps.Values(s.imported)), isThesaurus) {
		return "", errNeedsMeSH
	}
	labels, err := s.newHarvest(name, "part").Wikidata(s.ctx, s.wikidataURL, harvest.Descriptors, s.lang)
	if err != nil {
		return "", err
	}
	rows := [][]string{{"id", string(s.lang)}}
	for _, label := range labels {
		if !strings.Contains(label.Name, "|") { // a thesaurus's table would read it as two terms
			rows = append(rows, []string{label.ID, label.Name})
		}
	}
	return s.importTable(name, record.Thesaurus, rows)
}

// importSupplementNames imports the names as a dictionary, because supplementary concepts are looked up in English.
func (s *setupRun) importSupplementNames(name string) (string, error) {
	labels, err := s.newHarvest(name, "part").Wikidata(s.ctx, s.wikidataURL, harvest.SupplementaryConcepts, s.lang)
	if err != nil {
		return "", err
	}
	rows := [][]string{{string(s.lang), string(record.English)}}
	for _, label := range labels {
		if label.English != "" {
			rows = append(rows, []string{label.Name, label.English})
		}
	}
	return s.importTable(name, record.Dictionary, rows)
}

func (s *setupRun) importTable(name string, kind record.ResourceKind, rows [][]string) (string, error) {
	if len(rows) == 1 {
		return "Wikidata has no such names in " + string(s.lang), nil
	}
	var file bytes.Buffer
	if err := csv.NewWriter(&file).WriteAll(rows); err != nil {
		return "", err
	}
	request := api.Import{Kind: kind, Name: name, File: name + ".csv"}
	if kind == record.Thesaurus { // the store's thesauri may be others than MeSH
		trial := request
		trial.DryRun = true
		info, err := s.client.Import(s.ctx, trial, bytes.NewReader(file.Bytes()))
		if err != nil || info.Extends == nil {
			return "", cmp.Or(err, errNeedsMeSH)
		}
	}
	return s.importResource(request, &file)
}

// ingestPubMed harvests abstracts and sends them to the daemon. What a failed harvest did fetch is sent too.
func (s *setupRun) ingestPubMed(name string) (string, error) {
	h := s.newHarvest(name, "record")
	h.Since = s.state.Since
	search := newPubMedSearch(s.pubMedURL, s.email)
	search.Lang, search.WithAbstract = s.lang, true
	harvestErr := h.PubMed(s.ctx, search)
	clearProgressLine()

	files, err := fs.Glob(os.DirFS(h.Into), "*.xml.gz")
	if err != nil {
		return "", err
	}
	stored, progress := 0, progressLine{unit: "file"}
	for i, file := range files {
		progress.show(i, len(files))
		n, err := s.ingestAndDelete(filepath.Join(h.Into, file))
		if err != nil {
			return "", err
		}
		stored += n
	}
	if harvestErr != nil && stored > 0 {
		harvestErr = fmt.Errorf("after %s: %w", counted(stored, "abstract"), harvestErr)
	}
	return counted(stored, "new abstract") + ", published since " + h.Since.Format(time.DateOnly), harvestErr
}

// ingestAndDelete stores a file's abstracts, and counts those that are new or revised.
// So the files that remain are those that the store still lacks.
func (s *setupRun) ingestAndDelete(path string) (stored int, err error) {
	if err := s.setNeedsReestimation(true); err != nil {
		return 0, err
	}
	var result api.Ingested
	err = withFile(path, func(name string, file io.Reader) (err error) {
		result, err = s.client.Client.Ingest(s.ctx, api.Upload{Name: name, Collection: setupCollection}, file)
		return err
	})
	if err != nil {
		return 0, err
	}
	remarkOnProblems(filepath.Base(path), result.Rejection)
	s.state.StoredAbstracts = s.state.StoredAbstracts || result.Added > 0
	if err := s.saveState(); err != nil {
		return 0, err
	}
	return result.Added + result.Revised, os.Remove(path)
}
