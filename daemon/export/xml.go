package export

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"strings"

	"bilex/index/lexicon"
	"bilex/models/answer"
	"bilex/storage/record"
)

// printer keeps the first error of many writes.
type printer struct {
	w   io.Writer
	err error
}

func (p *printer) printf(format string, args ...any) {
	if p.err == nil {
		_, p.err = fmt.Fprintf(p.w, format, args...)
	}
}

func escapeXML(s string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(s)) // a Builder does not fail
	return b.String()
}

// writeTMX writes TMX 1.4.
func writeTMX(w io.Writer, pair record.Pair, examples Each[answer.Example]) error {
	p := &printer{w: w}
	p.printf(xml.Header+`<tmx version="1.4">
<header creationtool="bilex" creationtoolversion="1" segtype="sentence" o-tmf="bilex"`+
		` adminlang="en" srclang="%s" datatype="plaintext"/>
<body>
`, pair.From)
	err := examples(func(e answer.Example) error {
		p.printf(`<tu><prop type="x-document">%s</prop>`+
			`<tuv xml:lang="%s"><seg>%s</seg></tuv><tuv xml:lang="%s"><seg>%s</seg></tuv></tu>`+"\n",
			escapeXML(e.Document), pair.From, escapeXML(e.Source.Join("", "")),
			pair.To, escapeXML(e.Target.Join("", "")))
		return p.err
	})
	p.printf("</body>\n</tmx>\n")
	return cmp.Or(err, p.err)
}

// writeTBX writes TBX-Basic (ISO 30042:2008): an entry for each source, its translations best first.
func writeTBX(w io.Writer, pair record.Pair, answers Each[answer.Answer]) error {
	p, n := &printer{w: w}, 0
	p.printf(xml.Header+`<!DOCTYPE martif SYSTEM "TBXBasiccoreStructV02.dtd">
<martif type="TBX-Basic" xml:lang="%s">
<martifHeader><fileDesc><sourceDesc><p>Extracted by bilex; not reviewed</p></sourceDesc></fileDesc>
<encodingDesc><p type="XCSURI">TBXBasicXCSV02.xcs</p></encodingDesc></martifHeader>
<text><body>
`, pair.From)
	err := answers(func(a answer.Answer) error {
		n++
		p.printf(`<termEntry id="c%d"><langSet xml:lang="%s"><tig><term>%s</term></tig></langSet>`+
			`<langSet xml:lang="%s">`,
			n, pair.From, escapeXML(a.Query), pair.To)
		for _, c := range a.Candidates {
			p.printf("<tig><term>%s</term><note>%s</note></tig>", escapeXML(c.Text), tbxNote(c.Candidate))
		}
		p.printf("</langSet></termEntry>\n")
		return p.err
	})
	p.printf("</body></text>\n</martif>\n")
	return cmp.Or(err, p.err)
}

func tbxNote(c lexicon.Candidate) string {
	if c.Basis == "" {
		return "score " + cellText(c.Score)
	}
	return fmt.Sprintf("score %s, confidence %s, basis %s", cellText(c.Score), cellText(c.Confidence), c.Basis)
}
