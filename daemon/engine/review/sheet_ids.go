package review

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"bilex/storage"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

var (
	// number matches what a spreadsheet reads or writes as one: 007, 12e34, 2,49801E+11.
	// Its groups are the digits after the point, and the exponent.
	number = regexp.MustCompile(`^\d+(?:[.,](\d+))?([eE][+-]?\d+)?$`)
	// grouped matches a whole number with separators between its thousands.
	grouped = regexp.MustCompile(`^\d{1,3}([.,' \x{a0}\x{202f}]\d{3}){2,}$`)
)

// knownProposal is a candidate for a row whose id a spreadsheet has turned into a number.
type knownProposal struct {
	record.Addition
	value float64 // the number that a spreadsheet makes of its id, or NaN
}

// parseNumber returns the value of a text, or NaN, and by how much rounding it for display may have changed it.
func parseNumber(text string) (value, rounding float64) {
	if grouped.MatchString(text) {
		text = strings.Join(strings.FieldsFunc(text, func(r rune) bool { return r < '0' || r > '9' }), "")
	}
	parts := number.FindStringSubmatch(text)
	if parts == nil {
		return math.NaN(), 0
	}
	value, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if err != nil {
		return math.NaN(), 0
	} else if parts[2] == "" {
		return value, 0
	}
	return value, math.Pow(10, math.Floor(math.Log10(value))-float64(len(parts[1])))
}

// sameNumber reports whether a spreadsheet may have made a text of an id, by taking that for a number.
func sameNumber(text, id string) bool {
	value, rounding := parseNumber(text)
	original, _ := parseNumber(id)
	return math.Abs(value-original) <= rounding
}

// rowForms returns what a row with an id may show without being edited: the proposal's forms, and its decision.
func (s *sheet) rowForms(id string) ([]storage.Shown, error) {
	forms, err := s.forms(id)
	if d, isDecided := s.decided[id]; isDecided {
		forms = append(forms, storage.Shown{Addition: d.Addition})
	}
	return forms, err
}

// identify returns the forms in which a row's proposal has been shown. There are none if it is unknown.
func (s *sheet) identify(row record.ReviewRow) ([]storage.Shown, error) {
	shown, err := s.rowForms(strings.ToLower(strings.TrimPrefix(row.ID, "'")))
	value, rounding := parseNumber(row.ID)
	isMangled := !math.IsNaN(value) || errorValue.MatchString(row.ID)
	if err != nil || len(shown) > 0 || !isMangled {
		return shown, err
	}
	if err := s.readKnown(); err != nil {
		return nil, err
	}
	var best []string
	most := 0
	for _, p := range s.known {
		fit := agreement(row, p.Addition, math.Abs(p.value-value) <= rounding, p.value == value)
		if fit > most {
			most = fit
			best = nil
		}
		if fit == most && fit > 0 && !slices.Contains(best, p.ID) {
			best = append(best, p.ID)
		}
	}
	switch {
	case len(best) == 1:
		return s.rowForms(best[0])
	case row.Action == "":
		return nil, nil
	case len(best) == 0:
		return nil, refusal.Lackf("a spreadsheet has turned the id into %.40s, "+
			"and no proposal has the row's other cells: copy the id from a report, as text", row.ID)
	}
	slices.Sort(best)
	return nil, refusal.Mistakef("a spreadsheet has turned the id into %.40s, which could be %s: "+
		"write one of them, as text", row.ID, strings.Join(best, " or "))
}

// agreement scores how well a proposal fits a row whose id a spreadsheet has mangled. The score is 0 unless the exact
// number fits, or the rounded number and one cell, or the term and one other cell. A fitting number outweighs
// all cells, since those may have been edited.
func agreement(row record.ReviewRow, p record.Addition, roundsToID, isID bool) int {
	if !roundsToID && row.Term != p.Term {
		return 0
	}
	same := []bool{
		row.Term == p.Term,
		row.Concept == p.Concept && p.Concept != "",
		row.Translation == p.Translation && p.Translation != "",
	}
	count := 0
	for _, isSame := range same {
		if isSame {
			count += 2
		}
	}
	if !isID && (count == 0 || !roundsToID && count < 4) {
		return 0
	}
	if row.Lang == string(p.Lang) && row.Kind == string(p.Kind) {
		count++
	}
	if roundsToID {
		count += 2*len(same) + 2
	}
	return count
}

func (s *sheet) readKnown() error {
	if s.known != nil {
		return nil
	}
	all, err := s.sources.View.AllShown()
	if err != nil {
		return err
	}
	for _, direction := range s.directions() {
		open, err := s.open(direction)
		if err != nil {
			return err
		}
		for _, p := range open {
			all = append(all, p.Addition)
		}
	}
	for _, d := range s.decided {
		all = append(all, d.Addition, d.Proposed)
	}
	s.known = []knownProposal{}
	for _, a := range all {
		if value, _ := parseNumber(a.ID); a.ID != "" {
			s.known = append(s.known, knownProposal{a, value})
		}
	}
	return nil
}
