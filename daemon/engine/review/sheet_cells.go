package review

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"bilex/storage"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

var (
	// errorValue matches what spreadsheets show for a failed formula, in any language:
	// #NAME?, #WERT!, #N/A, #¡DIV/0!, Err:502, ####.
	errorValue = regexp.MustCompile(`^(#[¡¿]?[\p{Lu}\p{Lo}][\p{Lu}\p{Lo}/_. ]*0?[!?]?|#{2,}|` +
		`(Err|Fehler|Erreur|Errore|Error|Fout):\d{3})$`)
	// converted matches the numbers, truth values and dates that have letters, such as 2E+19, TRUE and 1-Mar.
	converted = regexp.MustCompile(`(?i)^([\d.,]+E[+-]\d+|true|false|wahr|falsch|` +
		`[\d-]{10}T[\d:.]+Z?|[\d:/ .-]+ [AP]M|` +
		`\d{1,2}[-./ ]+` + months + `([-./ ]+\d{2,4})?|` + months + `[-./ ]+\d{2,4})$`)
)

// months are the short names that spreadsheets write in English, German, French, Spanish, Portuguese, Italian,
// Dutch and Swedish.
const months = `(jan|janv|ene|gen|feb|fev|févr|mar|mars|mär|mrz|mrt|apr|abr|avr|` +
	`may|mai|mag|mei|maj|jun|juin|giu|jul|juil|lug|aug|ago|août|sep|sept|set|oct|okt|out|ott|nov|dec|dez|déc|dic)\.?`

// cell is one of a row's cells that says what a proposal is.
type cell struct {
	column, text string
	shown        func(storage.Shown) string
	mayBeEmptied bool // an empty cell in this column is no edit
}

func cellsOf(row record.ReviewRow) []cell {
	lang, err := record.ParseLang(row.Lang)
	if err != nil {
		lang = record.Lang(row.Lang)
	}
	kind := row.Kind
	if !errorValue.MatchString(kind) {
		kind = strings.ToLower(kind)
	}
	return []cell{
		{"kind", kind, func(s storage.Shown) string { return string(s.Kind) }, false},
		{"concept", row.Concept, func(s storage.Shown) string { return s.Concept }, false},
		{"lang", string(lang), func(s storage.Shown) string { return string(s.Lang) }, true},
		{"term", row.Term, func(s storage.Shown) string { return s.Term }, false},
		{"translation", row.Translation, func(s storage.Shown) string { return s.Translation }, false},
		{"thesaurus", row.Thesaurus, func(s storage.Shown) string { return s.Thesaurus }, true},
		{"path", row.Path, func(s storage.Shown) string { return s.Path }, true},
	}
}

// editedColumns lists the columns in which a row differs from every form of its proposal.
func editedColumns(row record.ReviewRow, shown []storage.Shown) (columns []string) {
	hasPath := slices.ContainsFunc(shown, func(s storage.Shown) bool { return s.Path != "" || s.Concept == "" })
	for _, c := range cellsOf(row) {
		isAbsent := c.text == "" && (c.mayBeEmptied || !slices.Contains(row.Blank, c.column))
		if isAbsent || c.column == "path" && !hasPath {
			continue
		}
		isID := c.column == "concept" || c.column == "thesaurus"
		if !slices.ContainsFunc(shown, func(s storage.Shown) bool {
			return tidy(c.shown(s)) == tidy(c.text) || isID && sameNumber(c.text, c.shown(s))
		}) {
			columns = append(columns, c.column)
		}
	}
	return columns
}

// checkCells refuses edits that cannot be applied, and those that a spreadsheet made by itself. It names them all.
func checkCells(row record.ReviewRow, proposed record.Addition, columns []string) error {
	var causes []string
	for _, c := range cellsOf(row) {
		if !slices.Contains(columns, c.column) {
			continue
		}
		if cause := faultOf(c, row, proposed, columns); cause != nil {
			causes = append(causes, cause.Error())
		}
	}
	for _, c := range []cell{{column: "by", text: row.By}, {column: "note", text: row.Note}} {
		if errorValue.MatchString(c.text) {
			causes = append(causes, errorValueFault(c).Error())
		}
	}
	if len(causes) > 0 {
		return refusal.Mistake(strings.Join(causes, "; "))
	}
	return nil
}

func errorValueFault(c cell) error {
	return refusal.Mistakef("%s is %s, a spreadsheet's error value: type the text with an apostrophe before it",
		c.column, c.text)
}

// faultOf says what is wrong with an edited cell, if anything.
func faultOf(c cell, row record.ReviewRow, proposed record.Addition, columns []string) error {
	before := c.shown(storage.Shown{Addition: proposed})
	isTerm := c.column == "term" || c.column == "translation"
	switch {
	case errorValue.MatchString(c.text):
		return errorValueFault(c)
	case c.column == "lang" && proposed.ID != "":
		return refusal.Mistakef("lang cannot be changed from %s to %.40q: "+
			"reject the row, and add the term in a new one without an id", before, c.text)
	case c.column == "path" && !slices.Contains(columns, "concept") && !row.Unrecorded:
		return refusal.Mistake("path cannot be edited: write the id or a name of the new place in concept")
	case c.text == "" && c.column != "translation" && proposed.ID != "":
		return refusal.Mistakef("%s has been emptied: it was %q", c.column, before)
	case !isTerm || c.text == "" || strings.HasPrefix(c.text, "'"):
		return nil
	case strings.HasPrefix(c.text, "="):
		return refusal.Mistakef("%s is the formula %.40s: write its value", c.column, c.text)
	case !strings.ContainsFunc(c.text, unicode.IsLetter) || converted.MatchString(c.text):
		return refusal.Mistakef("%s is %.40s, which a spreadsheet makes of what it takes for a number or a date%s: "+
			"format the cell as text and type it again, or give it to `bilexctl review`",
			c.column, c.text, itWas(before))
	case lostLetters(c.text, before):
		return refusal.Mistakef("%s is %.80q, with letters lost in saving%s: save as XLSX, or as CSV in UTF-8",
			c.column, c.text, itWas(before))
	}
	return nil
}

func itWas(before string) string {
	if before == "" {
		return ""
	}
	return ` (it was "` + before + `")`
}

// lostLetters reports whether text is before, with question marks in place of some non-ASCII letters.
func lostLetters(text, before string) bool {
	isSameOrLost := func(a, b rune) bool { return a == b || a == '?' && b > unicode.MaxASCII }
	return strings.Contains(text, "?") && slices.EqualFunc([]rune(text), []rune(before), isSameOrLost)
}
