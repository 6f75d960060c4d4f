package daemon

import (
	"encoding/json"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/modelcontextprotocol/go-sdk/mcp"
)

// connectAssistant starts bilexctl mcp as an assistant would. The SDK's client fails on any output that is not the
// protocol. When the test ends, the program must exit with 0 and have written nothing to standard error.
func connectAssistant(t *testing.T, s *terminal, flags string) *mcp.ClientSession {
	command, stderr := s.shell("exec bilexctl mcp "+flags), new(transcript)
	command.Stderr = stderr
	transport := &mcp.CommandTransport{Command: command, TerminateDuration: patience}
	session, err := mcp.NewClient(&mcp.Implementation{Name: "test"}, nil).Connect(t.Context(), transport, nil)
	check(t, err)
	t.Cleanup(func() {
		if err := session.Close(); err != nil || stderr.String() != "" {
			t.Errorf("bilexctl mcp ended with %v, and said %q", err, stderr)
		}
	})
	return session
}

// toolCall is a call with its arguments in JSON, and a pattern that the text of its result must match.
type toolCall struct{ tool, arguments, want string }

func (c toolCall) expect(t *testing.T, session *mcp.ClientSession, wantError bool) (structured any) {
	t.Helper()
	params := &mcp.CallToolParams{Name: c.tool, Arguments: json.RawMessage(c.arguments)}
	result, err := session.CallTool(t.Context(), params)
	check(t, err)
	text := strings.TrimSpace(result.Content[0].(*mcp.TextContent).Text)
	t.Logf("%s %.100s: %.1500s", c.tool, c.arguments, text)
	if result.IsError != wantError || !regexp.MustCompile(c.want).MatchString(text) {
		t.Errorf("the error flag is %t, want %t and a match for %s", result.IsError, wantError, c.want)
	} else if !wantError {
		check(t, json.Unmarshal([]byte(text), &structured))
		if !reflect.DeepEqual(structured, result.StructuredContent) {
			t.Errorf("the text differs from the structured content, %v", result.StructuredContent)
		}
	}
	return structured
}

const feverQuestion = `"question": "Senkt Ibuprofen bei Kindern mit Asthma das Fieber?", "from": "de"`

var answeredCalls = []toolCall{
	{"translate_terms", `{"terms": ["Nieren"]}`,
		`^{"terms":\[{"term":"Nieren","translations":\[{"text":"kidneys?","confidence":0\.\d\d?,"basis":"[a-z-]+"}\],` +
			`"from":"de","to":"en"}\]}$`},
	{"translate_terms", `{"terms": ["liver"], "from": "en", "to": "de"}`, `"translations":\[{"text":"Leber"`},
	{"translate_terms", `{"terms": ["Hautlungenzyste"], "from": "de", "top": 1}`, `"guess":true`},
	{"translate_terms", `{"terms": ["Lungenentzündnug"], "from": "de"}`, `"read_as":"Lungenentzündung"`},
	{"translate_terms", `{"terms": ["und"], "from": "de"}`, `"note":"it has only function words`},
	{"build_strategy", `{` + feverQuestion + `}`,
		`^{"database":"pubmed","strategy":"\(\\"Ibuprofen\\"\[mh\].* AND \(\\"Asthma\\"\[mh\][^()]*\)",` +
			`.*"term":"Fieber","translations":\[{"text":"fever","confidence".*"role":"outcome","left_out":"minor"`},
	{"build_strategy", `{` + feverQuestion + `, "database": "ovid", "blocks": true, "require": ["outcome"], ` +
		`"optional": ["Asthma"]}`, `\\n4\. exp Fever/.*\\n5\. 1 and 4".*"4: Fieber \(outcome\)"`},
	{"build_strategy", `{"question": "febre", "from": "pt", "database": "bvs"}`,
		`mh:\\"Fever\\".*fiebre.*"added":\[{"term":"fever","lang":"es","text":"fiebre","confidence":`},
	{"build_strategy", `{"question": "Husten ohne Fieber", "from": "de"}`, `"term":"Fieber".*"left_out":"negated"`},
	{"build_strategy", `{"question": "Xqzwort", "from": "de"}`, `"basis":"typed","guess":true`},
	{"translate_strategy", `{"strategy": "exp Liver/\nfever.ab.\n1 or 2", "from": "en", "to": ["de", "es"]}`,
		`^{"database":"ovid","strategy":"1\. exp Liver/\\n2\. .*Fieber.*fiebre.*\\n3\. 1 or 2",` +
			`.*"added":\[{"term":"fever","lang":"de","text":"Fieber","confidence":0\.\d+,"basis":"[a-z-]+"},`},
	{"translate_strategy", `{"strategy": "(knee adj3 pain$).ti.", "database": "pubmed", "from": "en", "to": ["en"]}`,
		`"warnings":\[{"lines":\[1\],"message":"finds more`},
	{"translate_strategy", `{"strategy": "\"Wounds & Injuries\"[mh]", "from": "en", "to": ["en"]}`,
		`Wounds & Injuries`},
	{"find_concepts", `{"text": "Die Leber, nur die Leber."}`,
		`^{"from":"de","concepts":\[{"span":"Leber","id":"A11","label":"Liver","thesaurus":"sample-thesaurus",` +
			`"confidence":1,"basis":"thesaurus"}\]}$`},
	{"find_concepts", `{"text": "Xqzwort", "from": "de"}`, `"note":"the text names no known concept`},
	{"find_examples", `{"term": "Leber", "translation": "liver"}`,
		`"source":"[^"]*«Leber[^"]*","target":"[^"]*«[Ll]iver»`},
	{"find_examples", `{"term": "Leber", "translation": "knee"}`, `"note":"no aligned sentence`},
	{"search_abstracts", `{"query": "Sonographie AND Leber", "top": 1}`,
		`"text":"liver","confidence".*"hits":\[{"id":"sample-2","title":"«Ultrasound» of the «liver»"[^{]*$`},
	{"search_abstracts", `{"query": "Xqzwort", "from": "de"}`,
		"\"note\":\"no abstract matches.* `from` and `collection`"},
	{"search_abstracts", `{"query": "Leber", "since": "2999-01-01"}`, "an earlier `since`"},
}

var refusedCalls = []toolCall{
	{"translate_terms", `{}`, `missing.*terms`},
	{"translate_terms", `{"terms": []}`, `terms.*less than 1`},
	{"translate_terms", `{"terms": ["Leber"], "top": 51}`, `top.*greater than 50`},
	{"translate_terms", `{"terms": ["Leber"], "from": "de", "to": "de"}`, "^`from` and `to` are both de: name two"},
	{"build_strategy", `{"question": "Leber", "database": "embase"}`, `pubmed ovid bvs`},
	{"build_strategy", `{"question": "Asthma adj3 Kinder", "from": "de"}`,
		`syntax of Ovid.* translate_strategy reads`},
	{"build_strategy", `{"question": "der die das", "from": "de"}`, `nothing to search for: .*add a noun`},
	{"build_strategy", `{` + feverQuestion + `, "require": ["Niere"]}`, `no term or role "Niere": it has .*Fieber`},
	{"translate_strategy", `{"strategy": "liver.ab.\n1 or 3"}`, `line 2.*refers to line 3`},
	{"find_concepts", `{"text": "` + strings.Repeat("Leber ", 2000) + `"}`, `^the text has 12000 .*: divide it$`},
	{"find_examples", `{"term": "und", "from": "de"}`, `give one in each term`},
	{"search_abstracts", `{"query": "Leber", "collection": "none"}`, `there is no collection "none"`},
}

func TestAnAssistantAsksThroughMCP(t *testing.T) {
	t.Parallel()
	s := newTerminal(t)
	session := connectAssistant(t, s, "")
	noDaemon := toolCall{"translate_terms", `{"terms": ["Leber"]}`, `^no bilexd is running on .*: start one with`}
	noDaemon.expect(t, session, true)

	s.run("bilexd --sample &", nil)
	called := map[string]bool{}
	for _, c := range refusedCalls {
		c.expect(t, session, true)
	}
	for _, c := range answeredCalls {
		c.expect(t, session, false)
		called[c.tool] = true
	}
	firstPage := toolCall{"find_examples", `{"term": "Leber", "top": 1}`, `"next":"`}.expect(t, session, false)
	next, _ := firstPage.(map[string]any)["next"].(string)
	turn := toolCall{"find_examples", `{"term": "Leber", "top": 1, "start": "` + next + `"}`, `«Leber`}
	if reflect.DeepEqual(turn.expect(t, session, false), firstPage) {
		t.Error("the second page of examples repeats the first")
	}

	listed, err := session.ListTools(t.Context(), nil)
	check(t, err)
	if len(listed.Tools) != len(called) {
		t.Errorf("%d tools are listed, and %d tested", len(listed.Tools), len(called))
	}
	manual := manualPages(t)["../docs/commands.md"]
	for _, tool := range listed.Tools {
		if hints := tool.Annotations; !hints.ReadOnlyHint || *hints.DestructiveHint || *hints.OpenWorldHint {
			t.Errorf("%s is not marked as read-only and local", tool.Name)
		}
		if !strings.Contains(manual, "| `"+tool.Name+"` |") {
			t.Errorf("the manual lacks %s", tool.Name)
		}
	}

	s.stop()
	noDaemon.expect(t, session, true)
}

func TestAnAssistantNeedsTheTokenOverTCP(t *testing.T) {
	t.Parallel()
	r, s := launchSample(t, ""), newTerminal(t)
	flags := "--server " + r.server.TCPHost() + " --token "
	call := toolCall{"translate_terms", `{"terms": ["Leber"]}`, `"text":"liver"`}
	call.expect(t, connectAssistant(t, s, flags+r.token()), false)
	call.want = `the token is missing or wrong: .*BILEX_TOKEN`
	call.expect(t, connectAssistant(t, s, flags+"wrong"), true)
}
