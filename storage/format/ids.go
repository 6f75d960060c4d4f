package format

import (
	"regexp"
	"strings"
)

var (
	pmidPattern = regexp.MustCompile(`^(?i:(?:pmid|pubmed(?: id)?|medline|mdl)[: -]*|https?://(?:www\.)?(?:pubmed\.ncbi\.nlm\.nih\.gov|ncbi\.nlm\.nih\.gov/pubmed)/)?0*([1-9]\d{0,8})(?:\.0|/)?$`)
	doiPattern  = regexp.MustCompile(`^(?i:doi:? ?|https?://[\w.]*doi\.org/)?(10\.\d+/\S+)$`)
)

// publicationID returns the id of a publication with this PMID or else DOI, or "" if they are neither.
func publicationID(pmid, doi string) string {
	if match := pmidPattern.FindStringSubmatch(strings.TrimSpace(pmid)); match != nil {
		return "pmid:" + match[1]
	} else if match := doiPattern.FindStringSubmatch(strings.TrimSpace(doi)); match != nil {
		return "doi:" + strings.ToLower(match[1]) // DOIs ignore case, and databases differ in it
	}
	return ""
}
