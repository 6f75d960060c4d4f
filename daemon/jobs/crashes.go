package jobs

import (
	"encoding/json"
	"os"
)

// Running out of memory kills the daemon without a panic to recover from, and the next start would crash on the same
// work. So the work under way is recorded in files of the data folder. They are not synced, since a power cut says
// nothing about the work.
const reestimatingFile = "reestimating.json"

// crashesAllowed is how many crashes make the daemon give up a piece of work.
const crashesAllowed = 2

// readNote decodes one of those files. If it is missing or half written, into stays unchanged.
func readNote(path string, into any) {
	if file, err := os.Open(path); err == nil {
		_, _ = json.NewDecoder(file).Decode(into), file.Close() // the end of a longer, earlier note may follow
	}
}
