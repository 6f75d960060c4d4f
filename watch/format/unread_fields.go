package format

import (
	"fmt"
	"regexp"
	"slices"
)

// longField is the bytes from which a field that no reader knows may be an abstract.
const longField = 120

// otherField matches the names of the fields that are known to hold no abstract, however long they are.
var otherField = regexp.MustCompile(`(?i)author|affil|address|fund|grant|sponsor|acknowl|refer|cit(?:ed|ation)|keyword|subject|mesh|term|note|comment|` +
	`journal|source|publi|conference|event|container|series|rights|licen[cs]e|url|link|file|editor|institution|topic|concept|conflict|title|name|tags|` +
	`descriptor|correspond|location|periodical`)

// abstractField matches the names that speak of an abstract, whatever else they say.
var abstractField = regexp.MustCompile(`(?i)abstract|summary|r[eé]sum[eéo]|zusammenfassung`)

// otherTags are the same among the tags of RIS, Web of Science and EndNote.
var otherTags = []string{"A1", "A2", "A3", "A4", "AD", "AF", "AU", "BT", "C1", "C3", "CI", "CP", "CR", "CT", "CY", "DE", "FU", "FX", "ID", "J1", "J2", "JA", "JF",
	"IN", "JO", "KW", "M1", "N1", "PB", "RN", "RP", "SE", "SO", "SP", "ST", "T2", "T3", "X5", "Y5", "Z5", "%+", "%A", "%B", "%E", "%I", "%J", "%K", "%Z", "%!"}

// mostUnread bounds the names that are reported for one file.
const mostUnread = 20

// noteUnread reports a field that is not read, once in a file, if it holds running text.
func (s *sink) noteUnread(line int, name, value string) {
	if len(value) < longField || len(s.unread) >= mostUnread || slices.Contains(s.unread, name) || !runningText(value) {
		return
	}
	if abstractField.MatchString(name) || !otherField.MatchString(name) && !slices.Contains(otherTags, name) {
		s.unread = append(s.unread, name)
		s.warn(line, fmt.Sprintf("the field %.40q holds text that is not read, such as %.40q: if that is an abstract, give the field an abstract's name", name, value))
	}
}

var webAddress = regexp.MustCompile(`\w+://\S+`)

// runningText reports whether a text has the function words of sentences, which a list or an address lacks.
func runningText(text string) bool {
	const wordsPerVote = 6
	b := vote(webAddress.ReplaceAllString(text, ""))
	_, most := b.leaders(1)
	return b.foreign > b.latin || most >= 3 && most*wordsPerVote >= b.words
}
