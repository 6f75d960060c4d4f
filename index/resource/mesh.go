package resource

import (
	"regexp"

	"bilex/storage/record"
)

// descriptorID matches NLM's number for a descriptor, bare or at the end of a prefixed name or an address.
var descriptorID = regexp.MustCompile(`(^|[:/])D\d{6}(\d{3})?$`)

// descriptors returns each concept's MeSH heading as NLM writes it, or "" if it has none. A thesaurus is
// taken for MeSH if most of its ids are NLM's.
func descriptors(concepts []record.Concept) []string {
	headings, found := make([]string, len(concepts)), 0
	for i, c := range concepts {
		if english := c.Terms[record.English]; len(english) > 0 && descriptorID.MatchString(c.ID) {
			headings[i] = english[0]
			found++
		}
	}
	if 2*found < len(concepts) {
		clear(headings)
	}
	return headings
}
