package daemon

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"syscall"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"bilex/contrib/sample"
	"bilex/ctl"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){
		"bilexd":   func() { os.Exit(Main(os.Args)) },
		"bilexctl": func() { os.Exit(ctl.Main(os.Args)) },
	})
}

// TestScripts runs real daemons as a user would. Each script starts with the sample in sample/,
// and has these commands besides testscript's own:
//
//	await PATTERN PROGRAM ARGS...  runs a program until its output matches
//	signal NAME                    sends TERM, HUP or KILL to the daemon
//	code N PROGRAM ARGS...         runs a program, which must exit with N
//	capture NAME PATTERN           sets $NAME to the first group of a match in stdout
func TestScripts(t *testing.T) {
	t.Parallel()
	testscript.Run(t, testscript.Params{Dir: "testdata", Setup: setup,
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"await": await, "signal": sendSignal, "code": code, "capture": capture}})
}

func setup(env *testscript.Env) error {
	env.Setenv("BILEX_DATA", filepath.Join(env.WorkDir, "data"))
	env.Setenv("GORACE", "atexit_sleep_ms=0")
	env.Setenv("BILEX_BUILTIN_VOCABULARY", "false") // the scripts test what is learned, but for builtin.txtar
	errs := []error{os.Mkdir(filepath.Join(env.WorkDir, "sample"), 0o700)}
	for name, content := range map[string][]byte{"abstracts.jsonl": sample.Abstracts, "dictionary.tsv": sample.Dictionary,
		"thesaurus.tsv": sample.Thesaurus} {
		errs = append(errs, os.WriteFile(filepath.Join(env.WorkDir, "sample", name), content, 0o600))
	}
	return errors.Join(errs...)
}

func await(ts *testscript.TestScript, _ bool, args []string) {
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(100 * time.Millisecond) {
		if ts.Exec(args[1], args[2:]...) == nil && regexp.MustCompile("(?m)"+args[0]).MatchString(ts.ReadFile("stdout")) {
			return
		}
	}
	ts.Fatalf("the output never matched %s", args[0])
}

func sendSignal(ts *testscript.TestScript, _ bool, args []string) {
	signals := map[string]os.Signal{"TERM": syscall.SIGTERM, "HUP": syscall.SIGHUP, "KILL": syscall.SIGKILL}
	ts.Check(ts.BackgroundCmds()[0].Process.Signal(signals[args[0]]))
}

func code(ts *testscript.TestScript, _ bool, args []string) {
	if err := ts.Exec(args[1], args[2:]...); err == nil || err.Error() != "exit status "+args[0] {
		ts.Fatalf("got %v, want exit status %s", err, args[0])
	}
}

func capture(ts *testscript.TestScript, _ bool, args []string) {
	match := regexp.MustCompile("(?m)" + args[1]).FindStringSubmatch(ts.ReadFile("stdout"))
	if match == nil {
		ts.Fatalf("no match for %s", args[1])
	}
	ts.Setenv(args[0], match[1])
}
