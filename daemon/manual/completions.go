package manual

import (
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

// quote makes one word of a text, for any of the three shells.
func quote(text string) string { return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'" }

// bashFunction finds the command and its first argument among the words so far, passing over the
// values of flags. Where it offers nothing, bash completes file names.
const bashFunction = `_%[1]s() {
  local i command='' verb='' words='' current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD-1]}
  for ((i = 1; i < COMP_CWORD; i++)); do
    case ${COMP_WORDS[i]} in
      %[2]s) ((i++)) ;;
      -*) ;;
      *) if [[ -z $command ]]; then command=${COMP_WORDS[i]}; else verb=${COMP_WORDS[i]}; fi ;;
    esac
  done
  case "$command $previous" in
%[3]s    *)
      case "$command,$verb,$current" in
%[4]s      esac
      ;;
  esac
  # shellcheck disable=SC2207 # the words hold no spaces, and the bash of macOS has no mapfile
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}
complete -o default -F _%[1]s %[1]s
`

func bash(app *cli.App) string {
	var valued, names []string
	var values, words strings.Builder
	for _, c := range commands(app) {
		names = append(names, c.Name)
	}
	describe := func(command string, flags []cli.Flag, first []string) {
		var own []string
		for _, o := range options(flags) {
			if own = append(own, "--"+o.name); o.value != "" {
				valued = append(valued, "--"+o.name)
			}
			if o.choices != nil {
				fmt.Fprintf(&values, "    '%s --%s') words=%s ;;\n",
					command, o.name, quote(strings.Join(o.choices, " ")))
			}
		}
		fmt.Fprintf(&words, "        %s,*,-*) words=%s ;;\n", command, quote(strings.Join(own, " ")))
		if first != nil {
			fmt.Fprintf(&words, "        %s,,*) words=%s ;;\n", command, quote(strings.Join(first, " ")))
		}
	}
	describe("", app.VisibleFlags(), names)
	for _, c := range commands(app) {
		describe(c.Name, c.VisibleFlags(), verbs(c))
	}
	valued = slices.Compact(slices.Sorted(slices.Values(valued)))
	fmt.Fprintf(&values, "    *' '%s) ;;\n", strings.Join(valued, " | *' '"))
	return fmt.Sprintf(bashFunction, app.Name, strings.Join(valued, " | "), &values, &words)
}

func zsh(app *cli.App) string {
	var b strings.Builder
	fmt.Fprintf(&b, "#compdef %s\nlocal context state state_descr line curcontext=$curcontext\n", app.Name)
	fmt.Fprintf(&b, "local -A opt_args\n_arguments -C%s", zshOptions(app.VisibleFlags()))
	if len(commands(app)) == 0 {
		return b.String() + "\n"
	}
	b.WriteString(" '1: :->command' '*:: :->rest' && return\nif [[ $state == command ]]; then\n  local -a names=(\n")
	for _, c := range commands(app) {
		fmt.Fprintf(&b, "    %s\n", quote(c.Name+":"+c.Usage))
	}
	b.WriteString("  )\n  _describe command names\n  return\nfi\ncase $line[1] in\n")
	for _, c := range commands(app) {
		if fmt.Fprintf(&b, "  %s) _arguments%s", c.Name, zshOptions(c.VisibleFlags())); verbs(c) != nil {
			fmt.Fprintf(&b, " '1:what:(%s)'", strings.Join(verbs(c), " "))
		}
		fmt.Fprintf(&b, " '*: :%s' ;;\n", map[bool]string{true: "_files", false: " "}[takesFiles(c)])
	}
	return b.String() + "esac\n"
}

func zshOptions(flags []cli.Flag) (specs string) {
	for _, o := range options(flags) {
		spec := "*--" + o.name + "[" + strings.NewReplacer("[", `\[`, "]", `\]`, ":", `\:`).Replace(o.usage) + "]"
		if o.choices != nil {
			spec += ":" + o.value + ":(" + strings.Join(o.choices, " ") + ")"
		} else if o.value != "" {
			spec += ":" + o.value + ":" + map[string]string{"FILE": "_files", "DIR": "_files -/"}[o.value]
		}
		specs += " \\\n    " + quote(spec)
	}
	return specs
}

func fish(app *cli.App) string {
	var b strings.Builder
	complete := func(condition, rest string) {
		fmt.Fprintf(&b, "complete -c %s -n %s %s\n", app.Name, quote(condition), rest)
	}
	describe := func(condition string, flags []cli.Flag) {
		for _, o := range options(flags) {
			rest := "-l " + o.name + " -d " + quote(o.usage)
			if o.value == "FILE" || o.value == "DIR" {
				rest += " -r -F"
			} else if o.value != "" {
				rest += " -x -a " + quote(strings.Join(o.choices, " "))
			}
			complete(condition, rest)
		}
	}
	complete("true", "-f")
	describe("true", app.VisibleFlags())
	var names []string
	for _, c := range commands(app) {
		names = append(names, c.Name)
	}
	for _, c := range commands(app) {
		within := "__fish_seen_subcommand_from " + c.Name
		complete("not __fish_seen_subcommand_from "+strings.Join(names, " "), "-a "+c.Name+" -d "+quote(c.Usage))
		if describe(within, c.VisibleFlags()); takesFiles(c) {
			complete(within, "-F")
		}
		if words := strings.Join(verbs(c), " "); words != "" {
			complete(within+"; and not __fish_seen_subcommand_from "+words, "-a "+quote(words))
		}
	}
	return b.String()
}
