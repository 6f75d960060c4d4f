package format

import (
	"regexp"
	"strings"

	"golang.org/x/text/width"
)

var (
	pmidPattern = regexp.MustCompile(`^(?i:(?:pmid|pubmed(?: id)?|medline|mdl)[: -]*|https?://(?:www\.)?(?:pubmed\.ncbi\.nlm\.nih\.gov|ncbi\.nlm\.nih\.gov/pubmed)/)?0*([1-9]\d{0,8})(?:\.0|/)?$`)
	doiPattern  = regexp.MustCompile(`^(?i:doi:? ?|https?://[\w.]*doi\.org/)?(10\.\d+/\S+)$`)
)

// firstDOI returns the first of some fields that begins with a DOI, without what follows that.
func firstDOI(fields []string) string {
	for _, field := range fields {
		if word, _, _ := strings.Cut(field, " "); doiPattern.MatchString(word) {
			return word
		} else if doiPattern.MatchString(field) {
			return field
		}
	}
	return ""
}

// publicationID returns the id of a publication with this PMID or else DOI, or "" if they are neither.
func publicationID(pmid, doi string) string {
	if match := pmidPattern.FindStringSubmatch(width.Fold.String(strings.TrimSpace(pmid))); match != nil {
		return "pmid:" + match[1]
	} else if match := doiPattern.FindStringSubmatch(strings.TrimSpace(doi)); match != nil {
		return "doi:" + strings.ToLower(match[1]) // DOIs ignore case, and databases differ in it
	}
	return ""
}
