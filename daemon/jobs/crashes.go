package jobs

import (
	"encoding/json"
	"os"
)

// Running out of memory ends the daemon with no panic to catch, and the next start would take up the same work. So
// the work under way is noted in files of the data folder. They are not synced, since a power cut is no work's fault.
const reestimatingFile = "reestimating.json"

// deathsAllowed is how many make the daemon give up a piece of work.
const deathsAllowed = 2

// readNote leaves into alone if there is no note, or only a torn one.
func readNote(path string, into any) {
	if file, err := os.Open(path); err == nil {
		_, _ = json.NewDecoder(file).Decode(into), file.Close() // the end of a longer, earlier note may follow
	}
}
