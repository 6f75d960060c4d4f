package resources

import (
	"cmp"
	"errors"
	"io"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"bilex/storage/record"
	"bilex/watch/input"
	"bilex/watch/table"
)

// eachTextLine visits the lines of a text file that are not empty, trimmed.
func eachTextLine(source io.Reader, visit func(text string, number int) error) error {
	return input.Options{}.EachDocument(source, func(doc *input.Document) error {
		if doc.Book != nil {
			return errors.New("it is a workbook: save it as text")
		} else if len(doc.Head) == 0 {
			return errors.New("it is empty")
		}
		return input.EachLine(doc.Text, func(l input.Line) error {
			text, err := strings.TrimSpace(string(l.Text)), error(nil)
			switch {
			case l.Long:
				err = input.ErrTooLong
			case !utf8.ValidString(text):
				err = input.ErrNotUTF8
			case text != "":
				err = cmp.Or(input.Texts{"": {text}}.CheckLetters(doc.Charset), visit(text, l.Number))
			}
			return input.AtLine(l.Number, err)
		})
	})
}

var (
	// A spreadsheet may quote either cell, and save them with another separator than a tab.
	topicLine   = regexp.MustCompile(`^(?:("[^"]*"|[^\t]*)\t|("[^"]*"|[^\s,;]*)[,;])(.*?)[\t;]*$`)
	topicHeader = regexp.MustCompile(`^(?i)(?:q?id|topic(?:.?id)?|query.?id|num) (?:query|text|title|topic)$`)
)

func unquoted(cell string) string {
	cell = strings.TrimSpace(cell)
	if inner, isQuoted := table.Unquote(cell); isQuoted {
		return strings.TrimSpace(inner)
	}
	return cell
}

// ReadTopics reads lines of an id, a tab and a query.
func ReadTopics(source io.Reader) (topics []record.Topic, err error) {
	seen := map[string]bool{}
	err = eachTextLine(source, func(text string, number int) error {
		cells := append(topicLine.FindStringSubmatch(text), "", "", "", "")
		id, query := unquoted(cells[1]+cells[2]), strings.TrimSpace(cells[3])
		// Quotation marks around a whole query mark a phrase, unless the line shows that a spreadsheet added them.
		if cells[2] != "" || strings.HasPrefix(cells[1], `"`) || strings.Contains(query, `""`) {
			query = unquoted(query)
		}
		if strings.Trim(text, `,;"`) == "" || topics == nil && topicHeader.MatchString(id+" "+query) {
			return nil
		} else if id == "" || strings.Contains(id, " ") {
			return input.ProblemAt(number, "a topic is an id without spaces, a tab and a query")
		} else if seen[id] {
			return input.ProblemAt(number, "the topic %s is there twice", id)
		}
		seen[id], topics = true, append(topics, record.Topic{ID: id, Query: query})
		return nil
	})
	return topics, err
}

// ReadJudgements reads TREC's qrels: a topic, an ignored field, a document and a grade.
func ReadJudgements(source io.Reader) (record.Judgements, error) {
	judged := record.Judgements{}
	return judged, eachTextLine(source, func(text string, number int) error {
		fields := strings.Fields(text)
		for i, field := range fields {
			fields[i] = unquoted(field)
		}
		grade, err := strconv.Atoi(fields[len(fields)-1])
		if len(fields) != 4 || err != nil {
			return input.ProblemAt(number, "a judgement is a topic, 0, a document and a whole number")
		}
		if judged[fields[0]] == nil {
			judged[fields[0]] = map[string]int{}
		}
		judged[fields[0]][fields[2]] = grade
		return nil
	})
}
