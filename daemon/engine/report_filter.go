package engine

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"bilex/models/answer"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

// countedLevels is how far below a thesaurus its branches are counted. More would not fit in a menu.
const countedLevels = 2

// branchKey is a thesaurus's name, and then the labels of the counted levels.
type branchKey [1 + countedLevels]string

// position is a place in the order of proposals. A page's Next is that of its last proposal.
type position struct {
	age   int // 0 if new, else 1
	score float64
	id    string
}

const positionFormat = "%d_%g_%s"

func positionByScore(p listedProposal) position {
	if p.isNew {
		return position{0, p.Score, p.ID}
	}
	return position{1, p.Score, p.ID}
}

func (p position) compare(other position) int {
	return cmp.Or(cmp.Compare(p.age, other.age), cmp.Compare(other.score, p.score), strings.Compare(p.id, other.id))
}

func (p position) String() string { return fmt.Sprintf(positionFormat, p.age, p.score, p.id) }

func parsePosition(start string) (p position, err error) {
	if start == "" {
		return p, nil
	}
	_, err = fmt.Sscan(strings.ReplaceAll(start, "_", " "), &p.age, &p.score, &p.id)
	if err != nil || p.String() != start {
		return p, refusal.Mistakef("no page starts at %.60q: give the `next` of the page before", start)
	}
	return p, nil
}

// proposalFilter is a filter whose Text has neither case nor accents.
type proposalFilter answer.ProposalFilter

func newProposalFilter(f answer.ProposalFilter) proposalFilter {
	f.Text = withoutCaseAndAccents(strings.TrimSpace(f.Text))
	return proposalFilter(f)
}

func (f proposalFilter) passes(p listedProposal) bool {
	return f.fitsKind(p) && f.fitsBranch(p) && f.fitsOthers(p)
}

func (f proposalFilter) fitsKind(p listedProposal) bool { return f.Kind == "" || f.Kind == p.Kind }

func (f proposalFilter) fitsBranch(p listedProposal) bool {
	if len(f.Branch) == 0 {
		return true
	}
	thesaurus, labels := f.Branch[0], f.Branch[1:]
	return thesaurus == p.Thesaurus && slices.Equal(labels, p.Path[:min(len(labels), len(p.Path))])
}

// fitsOthers checks all conditions but the kind and the branch, whose choices are counted separately.
func (f proposalFilter) fitsOthers(p listedProposal) bool {
	if p.Confidence < f.MinConfidence || f.Lang != "" && f.Lang != p.Lang || f.New != nil && *f.New != p.isNew {
		return false
	}
	if f.Concept != "" && f.Concept != p.Concept {
		return false
	}
	holdsText := func(s string) bool { return strings.Contains(withoutCaseAndAccents(s), f.Text) }
	return f.Text == "" || holdsText(p.Term) || holdsText(p.Translation) || holdsText(p.Concept) ||
		len(p.Path) > 0 && holdsText(p.Path[len(p.Path)-1])
}

func (f proposalFilter) count(all []listedProposal) *answer.ProposalCounts {
	counts := &answer.ProposalCounts{
		Open:     len(all),
		Kinds:    map[record.ProposalKind]int{},
		NewKinds: map[record.ProposalKind]int{},
		Branches: []answer.BranchCount{},
	}
	inBranch := map[branchKey]int{}
	for _, p := range all {
		if !f.fitsOthers(p) {
			continue
		}
		if f.fitsBranch(p) {
			counts.Kinds[p.Kind]++
			if p.isNew {
				counts.NewKinds[p.Kind]++
			}
		}
		if !f.fitsKind(p) {
			continue
		}
		if f.fitsBranch(p) {
			counts.Total++
		}
		branch := branchKey{p.Thesaurus}
		inBranch[branch]++
		for level, label := range p.Path[:min(countedLevels, len(p.Path))] {
			branch[1+level] = label
			inBranch[branch]++
		}
	}
	byLabels := func(a, b branchKey) int { return slices.Compare(a[:], b[:]) }
	for _, branch := range slices.SortedFunc(maps.Keys(inBranch), byLabels) {
		levels := slices.DeleteFunc(slices.Clone(branch[:]), func(label string) bool { return label == "" })
		counts.Branches = append(counts.Branches, answer.BranchCount{Branch: levels, Count: inBranch[branch]})
	}
	return counts
}

func withoutCaseAndAccents(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsMark(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(s))
}
