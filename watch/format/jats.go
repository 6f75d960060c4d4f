package format

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"bilex/storage/record"
)

// readJATS reads journal articles in JATS, or in NLM's earlier tag sets.
func readJATS(doc *document, out *sink) error {
	return xmlScanner{records: []string{"article"}, visit: func(n *node, line int, err error) error {
		if err == nil && n.first("front", "article-meta") == nil {
			err = errors.New("the article has no <front> with <article-meta>, so it is not JATS")
		}
		if err != nil {
			return out.reject(line, err)
		}
		return out.putDraft(line, jatsDraft(n))
	}}.scan(doc)
}

func jatsDraft(article *node) draft {
	meta, ids := article.first("front", "article-meta"), map[string]string{}
	for _, id := range slices.Backward(meta.all("article-id")) {
		ids[id.attr("pub-id-type")] = id.text()
	}
	a := jatsArticle{abstracted: map[record.Lang]bool{}}
	a.addIDs(publicationIDs(ids["pmid"], ids["doi"])...)
	if pmc := cmp.Or(ids["pmcid"], ids["pmc"]); pmc != "" {
		a.addIDs("pmc:" + strings.TrimPrefix(pmc, "PMC"))
	}
	a.add(article, meta)
	return a.draft
}

type jatsArticle struct {
	draft
	abstracted map[record.Lang]bool
}

// add takes the titles and abstracts of an article, and of its translations.
func (a *jatsArticle) add(article, meta *node) {
	language := article.attr("lang")
	for _, group := range meta.all("title-group") {
		subtitle, inherited := group.first("subtitle"), cmp.Or(group.attr("lang"), language)
		for _, title := range group.all("article-title") {
			a.addTitle(cmp.Or(title.attr("lang"), inherited), jatsTitle(title, subtitle))
			subtitle = nil // further titles are translations, which the subtitle is not part of
		}
		for _, title := range group.all("trans-title") {
			a.addTitle(title.attr("lang"), jatsTitle(title, nil))
		}
		for _, translated := range group.all("trans-title-group") {
			title := translated.first("trans-title")
			a.addTitle(cmp.Or(title.attr("lang"), translated.attr("lang")), jatsTitle(title, translated.first("trans-subtitle")))
		}
	}
	abstracts := slices.Concat(meta.all("abstract"), meta.all("trans-abstract"))
	for _, typed := range []bool{false, true} { // a typed one counts only where its language has no other
		for _, abstract := range abstracts {
			if kind := abstract.attr("abstract-type"); (kind != "") == typed && !slices.Contains(otherSummaries, kind) {
				a.addAbstract(abstract, language)
			}
		}
	}
	for _, sub := range article.all("sub-article") {
		if sub.attr("article-type") == "translation" {
			a.add(sub, cmp.Or(sub.first("front-stub"), sub.first("front", "article-meta")))
		}
	}
}

// otherSummaries are the types of abstract that do not say what the abstract says.
var otherSummaries = []string{"graphical", "teaser", "toc", "video", "key-points", "highlights", "author-highlights", "plain-language-summary"}

func (a *jatsArticle) addAbstract(abstract *node, inherited string) {
	language, text := abstract.attr("lang"), strings.Join(jatsParagraphs(abstract, nil), "\n\n")
	if language == "" && abstract.name == "abstract" {
		language = inherited
	}
	lang, err := record.ParseLang(language)
	if err != nil && len(a.texts) < maxPassages {
		lang = detect(text)
	} else if len(a.texts) < maxPassages {
		lang = cmp.Or(contradiction(text, lang), lang)
	}
	if text != "" && !a.abstracted[lang] {
		a.abstracted[lang] = lang != ""
		a.addText(language, text)
	}
}

func jatsTitle(title, subtitle *node) string {
	text, more := title.textWith(jatsInline), subtitle.textWith(jatsInline)
	if more == "" || text == "" {
		return text
	} else if !strings.ContainsAny(text[len(text)-1:], ".:?!") {
		text += ":"
	}
	return text + " " + more
}

// jatsParagraphs appends the paragraphs of an abstract. Headings are left out, as in PubMed XML.
func jatsParagraphs(n *node, paragraphs []string) []string {
	if !slices.ContainsFunc(n.children, func(child *node) bool { return slices.Contains(jatsBlocks, child.name) }) || n.name == "p" {
		if text := n.textWith(jatsInline); text != "" {
			paragraphs = append(paragraphs, text)
		}
		return paragraphs
	}
	for _, child := range n.children {
		if slices.Contains(jatsBlocks, child.name) {
			paragraphs = jatsParagraphs(child, paragraphs)
		}
	}
	return paragraphs
}

var jatsBlocks = []string{"p", "sec", "list", "list-item", "disp-quote", "boxed-text"}

func jatsInline(n *node) (string, bool) {
	switch n.name {
	case "xref": // a footnote's or a reference's mark would stick to the word before it
		return "", !slices.Contains([]string{"fig", "table", "sec"}, n.attr("ref-type"))
	case "fn", "alt-text", "object-id":
		return "", true
	case "break", "title", "label", "fig", "table-wrap", "kwd-group":
		return " ", true
	case "p": // in a list inside a paragraph
		return " " + n.textWith(jatsInline) + " ", true
	}
	return "", false
}
