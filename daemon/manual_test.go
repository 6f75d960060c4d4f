package daemon

import (
	"errors"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

func manualPages(t *testing.T) map[string]string {
	paths, err := filepath.Glob("../docs/*.md")
	check(t, err)
	pages := map[string]string{}
	for _, path := range append(paths, "../README.md") {
		content, err := os.ReadFile(path)
		check(t, err)
		pages[path] = string(content)
	}
	return pages
}

// TestTheManualsExamples runs the console blocks of each page that starts a daemon, in one terminal and
// a new home. What a block shows under a command must be in its output, where … stands for anything.
func TestTheManualsExamples(t *testing.T) {
	t.Parallel()
	for path, page := range manualPages(t) {
		blocks := regexp.MustCompile("(?s)```console(\n.*?)\n```").FindAllStringSubmatch(page, -1)
		if path != "../README.md" && !strings.Contains(page, "\n$ bilexd ") { // its examples need files of the reader's
			continue
		}
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			if _, err := exec.LookPath("curl"); err != nil && strings.Contains(page, "$ curl") {
				t.Skip("curl is not installed")
			}
			if len(blocks) == 0 {
				t.Fatal("it has no console block")
			}
			s := newTerminal(t)
			for _, block := range blocks {
				for _, example := range strings.Split(strings.ReplaceAll(block[1], "8080", s.port), "\n$ ")[1:] {
					lines := strings.Split(example, "\n")
					s.run(lines[0], lines[1:])
				}
			}
		})
	}
}

type terminal struct {
	t          *testing.T
	home, port string
	background *exec.Cmd
}

func newTerminal(t *testing.T) *terminal {
	free, err := net.Listen("tcp", "127.0.0.1:0")
	check(t, err)
	home, homeErr := os.MkdirTemp("", "home") // short enough for a socket
	contrib, contribErr := filepath.Abs("../contrib")
	check(t, errors.Join(homeErr, contribErr, free.Close(), os.Symlink(contrib, filepath.Join(home, "contrib"))))
	s := &terminal{t: t, home: home, port: strconv.Itoa(free.Addr().(*net.TCPAddr).Port)}
	t.Cleanup(func() { s.stop(); check(t, os.RemoveAll(home)) })
	return s
}

func (s *terminal) shell(line string) *exec.Cmd {
	command := exec.Command("bash", "-c", line)
	command.Dir, command.Env = s.home, []string{"HOME=" + s.home, "PATH=" + os.Getenv("PATH"), "GORACE=atexit_sleep_ms=0"}
	return command
}

func (s *terminal) stop() {
	if s.background != nil {
		check(s.t, errors.Join(s.background.Process.Signal(syscall.SIGTERM), s.background.Wait()))
		s.background = nil
	}
}

func (s *terminal) run(line string, shown []string) {
	if line == "kill %1; wait" {
		s.stop()
	} else if program, ok := strings.CutSuffix(line, " &"); ok {
		said, ready := new(transcript), map[bool]string{true: "Ctrl-C", false: "msg=ready"}[strings.Contains(line, "--sample")]
		s.background = s.shell("exec " + program)
		s.background.Stdout, s.background.Stderr = said, said
		check(s.t, s.background.Start())
		eventually(s.t, line+" was ready", func() bool { return strings.Contains(said.String(), ready) })
	} else {
		// A dropped file takes a moment. Counting tries gives a slow machine longer, and a wrong example fails in seconds.
		const tries = 100
		for try := 1; ; try++ {
			output, err := s.shell(line).CombinedOutput()
			if err == nil && !slices.ContainsFunc(shown, func(want string) bool { return !shows(string(output), want) }) {
				return
			} else if err != nil || try == tries {
				s.t.Fatalf("%s: %v\n%s\nbut the manual shows\n%s", line, err, output, strings.Join(shown, "\n"))
			}
			time.Sleep(100 * time.Millisecond)
		}
	}
}

func shows(output, line string) bool {
	pattern := strings.NewReplacer("…", ".*", " ", `[ \t]+`).Replace(regexp.QuoteMeta(strings.Join(strings.Fields(line), " ")))
	return regexp.MustCompile(pattern).MatchString(output)
}

func TestTheManualHasEveryCommandAndSetting(t *testing.T) {
	page := manualPages(t)["../docs/commands.md"]
	help, err := exec.Command("bilexctl", "--help").Output()
	check(t, err)
	commands := regexp.MustCompile(`(?m)^   ([a-z]+)  +\w`).FindAllStringSubmatch(string(help), -1)
	if len(commands) == 0 {
		t.Fatalf("no commands in\n%s", help)
	}
	for _, command := range commands {
		if !strings.Contains(page, "`"+command[1]) {
			t.Errorf("the command %s is missing", command[1])
		}
	}
	settings, err := os.ReadFile("../contrib/bilex.toml")
	check(t, err)
	for _, setting := range regexp.MustCompile(`(?m)^(\w+) = (.*)$`).FindAllStringSubmatch(string(settings), -1) {
		if row := "| `" + setting[1] + "` | `" + setting[2] + "` |"; !strings.Contains(page, row) {
			t.Errorf("the row %s is missing", row)
		}
	}
}
