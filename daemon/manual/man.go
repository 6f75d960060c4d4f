package manual

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

var roff = strings.NewReplacer(`\`, `\e`, "-", `\-`, "`", `\(aq`, "'", `\(aq`, "\n", "\n.PP\n\\&").Replace

func man(app *cli.App) string {
	var b strings.Builder
	fmt.Fprintf(&b, ".TH %s 1 \"\" \"bilex %s\" \"bilex manual\"\n.nh\n.ad l\n", strings.ToUpper(app.Name), app.Version)
	fmt.Fprintf(&b, ".SH NAME\n%s \\- %s\n.SH SYNOPSIS\n%s\n", app.Name, roff(app.Usage), roff(app.UsageText))
	fmt.Fprintf(&b, ".SH DESCRIPTION\n%s\n.SH OPTIONS\n", roff(paragraphs(app.Description, "")))
	manOptions(&b, app.VisibleFlags())
	for i, c := range commands(app) {
		if i == 0 {
			b.WriteString(".SH COMMANDS\n")
		}
		usage := strings.ToUpper(c.Usage[:1]) + c.Usage[1:] + ".\n"
		fmt.Fprintf(&b, ".SS %s %s\n%s\n",
			c.Name, roff(c.ArgsUsage), roff(paragraphs(usage+c.Description, app.Description)))
		manOptions(&b, c.VisibleFlags())
	}
	other := map[string]string{"bilexd": "bilexctl"}[app.Name]
	fmt.Fprintf(&b, ".SH SEE ALSO\n.BR %s (1),\nand the manual in\n.IR /usr/share/doc/bilex .\n",
		cmp.Or(other, "bilexd"))
	return b.String()
}

// paragraphs joins the lines that were broken within a sentence, and leaves out those that were said before.
func paragraphs(text, said string) (joined string) {
	for line := range strings.SplitSeq(text, "\n") {
		if slices.Contains(strings.Split(said, "\n"), line) {
			continue
		}
		if joined += line; strings.HasSuffix(line, ".") {
			joined += "\n"
		} else {
			joined += " "
		}
	}
	return strings.TrimSpace(joined)
}

func manOptions(b *strings.Builder, flags []cli.Flag) {
	for _, o := range options(flags) {
		if o.byDefault != "" {
			o.usage += " (default: " + strings.Trim(o.byDefault, `"`) + ")"
		}
		fmt.Fprintf(b, ".TP\n\\fB%s\\fR \\fI%s\\fR\n%s\n", roff("--"+o.name), o.value, roff(o.usage))
	}
}
