package daemon

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"
)

// Running out of memory ends the daemon with no panic to catch, and the next start would take up the same work. So
// the work under way is noted in files of the data folder. They are not synced, since a power cut is no work's fault.
const (
	readingFile      = "reading.json"
	reestimatingFile = "reestimating.json"
)

// deathsAllowed is how many make the daemon give up a piece of work.
const deathsAllowed = 2

// readNote leaves into alone if there is no note, or only a torn one.
func readNote(path string, into any) {
	if file, err := os.Open(path); err == nil {
		_, _ = json.NewDecoder(file).Decode(into), file.Close() // the end of a longer, earlier note may follow
	}
}

// unended is what reestimatingFile holds: how many automatic re-estimations in a row have begun and never ended, and when the last did.
type unended struct {
	Count int
	Began time.Time
}

// unlessItKills runs an automatic re-estimation. After two deaths in one it waits first, twice as long after each further one.
func (d *daemon) unlessItKills(now time.Time, reestimate func() error) error {
	const mostDoublings = 7 // nearly a day
	path, before := filepath.Join(d.Data, reestimatingFile), unended{}
	if readNote(path, &before); before.Count >= deathsAllowed {
		if next := before.Began.Add(retryAfter << min(before.Count-deathsAllowed, mostDoublings)); now.Before(next) {
			return fmt.Errorf("bilexd has died in the last %d, perhaps for lack of memory, so the next waits until %s: lower the memory setting, or run `bilexctl reestimate`",
				before.Count, next.Local().Format(time.DateTime))
		}
	}
	content, _ := json.Marshal(unended{before.Count + 1, now}) // it has only a number and a time
	_ = os.WriteFile(path, content, 0o600)                     // on a full disk a death goes uncounted
	defer d.forgetDeaths()
	return reestimate()
}

func (d *daemon) forgetDeaths() {
	if err := os.Remove(filepath.Join(d.Data, reestimatingFile)); err != nil && !errors.Is(err, fs.ErrNotExist) {
		d.log.Warn("a note could not be removed", "cause", err)
	}
}
