package table

import (
	"regexp"
	"strings"
)

// A spreadsheet runs a cell of CSV as a formula if it begins with one of these signs. One that is set to another
// separator ignores our quotation marks, and begins a cell after each semicolon, tab or line break too.
var (
	formulaStart = regexp.MustCompile(`^([=+\-@])|([;\t\r\n])("*[=+\-@])`)
	guardedStart = regexp.MustCompile(`^'([=+\-@])|([;\t\r\n])'("*[=+\-@])`)
)

// GuardFormulas puts an apostrophe wherever a spreadsheet could take a text for a formula.
func GuardFormulas(text string) string { return formulaStart.ReplaceAllString(text, "$2'$1$3") }

// UnguardFormulas removes the apostrophes that GuardFormulas adds.
func UnguardFormulas(cell string) string {
	if !strings.Contains(cell, "'") { // hardly any cell has one, and the pattern is slow
		return cell
	}
	return guardedStart.ReplaceAllString(cell, "$2$1$3")
}
