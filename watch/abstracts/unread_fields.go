package abstracts

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"bilex/watch/langid"
)

// longField is the length in bytes from which an unknown field may be an abstract.
const longField = 120

// otherField matches the names of the fields that are known to hold no abstract, however long they are.
var otherField = regexp.MustCompile(`(?i)author|affil|address|fund|grant|sponsor|acknowl|` +
	`refer|cit(?:ed|ation)|keyword|subject|mesh|term|note|comment|` +
	`journal|source|publi|conference|event|container|series|rights|licen[cs]e|` +
	`url|link|file|editor|institution|topic|concept|conflict|title|name|tags|` +
	`descriptor|correspond|location|periodical`)

// abstractField matches the names that speak of an abstract, whatever else they say.
var abstractField = regexp.MustCompile(`(?i)abstract|summary|r[eé]sum[eéo]|zusammenfassung`)

// otherTags are the tags of RIS, Web of Science and EndNote that are known to hold no abstract.
var otherTags = strings.Fields(`A1 A2 A3 A4 AD AF AU BT C1 C3 CI CP CR CT CY DE FU FX ID J1 J2 JA JF
	IN JO KW M1 N1 PB RN RP SE SO SP ST T2 T3 X5 Y5 Z5 %+ %A %B %E %I %J %K %Z %!`)

// maxUnread bounds the names that are reported for one file.
const maxUnread = 20

// warnIfUnread reports a field that is not read, once in a file, if it holds running text.
func (s *sink) warnIfUnread(line int, name, value string) {
	if len(value) < longField || len(s.unread) >= maxUnread || slices.Contains(s.unread, name) ||
		!langid.IsRunningText(value) {
		return
	}
	if abstractField.MatchString(name) || !otherField.MatchString(name) && !slices.Contains(otherTags, name) {
		s.unread = append(s.unread, name)
		s.warn(line, fmt.Sprintf("the field %.40q holds text that is not read, such as %.40q: "+
			"if that is an abstract, give the field an abstract's name", name, value))
	}
}
