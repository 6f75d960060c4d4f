package format

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"bilex/storage/record"
)

// readTBX reads a termbase in TBX 2 (termEntry, langSet, tig or ntig) or TBX 3 (conceptEntry, langSec, termSec).
func readTBX(doc *document, c *collector) error {
	list := c.newThesaurus()
	var narrower [][2]string
	var working string // the language of what stands outside a language's section
	err := c.records(doc, func(above *node) error {
		working = cmp.Or(working, above.attr("lang"))
		return nil
	}, func(entry *node) error {
		id := cmp.Or(entry.attr("id"), fmt.Sprintf("entry-%d", len(list.concepts)+1))
		if list.byID[id] != nil {
			return fmt.Errorf("the id %.60s stands for two concepts", id)
		}
		concept := list.concept(id)
		for _, language := range slices.Concat(entry.all("langSet"), entry.all("langSec")) {
			for _, group := range language.children {
				if slices.Contains([]string{"tig", "ntig", "termSec"}, group.name) {
					text := cmp.Or(group.first("term"), group.first("termGrp", "term")).text()
					list.addTagged(concept, language.attr("lang"), text, tbxStanding(group))
				}
			}
		}
		addTBXDefinitions(list, concept, entry, working)
		eachCategory(entry, func(category string, n *node) {
			target := strings.TrimPrefix(n.attr("target"), "#")
			if strings.HasPrefix(category, "broaderConcept") || strings.HasPrefix(category, "superordinateConcept") {
				list.addParent(concept, target)
			} else if (strings.HasPrefix(category, "narrowerConcept") || strings.HasPrefix(category, "subordinateConcept")) && c.keep(len(target)) {
				narrower = append(narrower, [2]string{id, target})
			}
		})
		return nil
	}, "termEntry", "conceptEntry")
	for _, link := range narrower {
		if child := list.byID[link[1]]; child != nil {
			list.addParent(child, link[0])
		}
	}
	return err
}

// addTBXDefinitions adds the definitions below n, each in the language of the nearest element that names one.
func addTBXDefinitions(list *conceptList, to *concept, n *node, tag string) {
	tag = cmp.Or(n.attr("lang"), tag)
	if cmp.Or(n.attr("type"), n.name) == "definition" {
		list.addNote(to, record.Definition, tag, n.text())
		return
	}
	for _, child := range n.children {
		addTBXDefinitions(list, to, child, tag)
	}
}

// eachCategory visits the elements below n with their data category, which is an attribute in
// TBX's style DCA and the element's name in DCT.
func eachCategory(n *node, visit func(category string, n *node)) {
	for _, child := range n.children {
		if child.name != "" {
			visit(cmp.Or(child.attr("type"), child.name), child)
			eachCategory(child, visit)
		}
	}
}

// Besides TBX's own names and values, these match those of the common terminology tools.
var (
	statusCategory = regexp.MustCompile(`(?i)status$|^normativeAuthorization$|^usage$|^forbidden$`)
	bannedStatus   = regexp.MustCompile(`(?i)^(?:deprecated|superseded|not ?recommended|obsolete|forbidden|prohibited|banned|rejected|do ?not ?use|verboten|abgelehnt)`)
)

func tbxStanding(group *node) standing {
	s := admitted
	eachCategory(group, func(category string, n *node) {
		if !statusCategory.MatchString(category) || len(n.children) != 1 {
			return
		}
		status := strings.TrimSpace(n.children[0].data)
		if strings.HasPrefix(strings.ToLower(status), "preferred") && s != deprecated {
			s = preferred
		} else if bannedStatus.MatchString(status) || strings.EqualFold(category, "forbidden") && strings.EqualFold(status, "true") {
			s = deprecated
		}
	})
	return s
}
