package jobs

import (
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"bilex/daemon/datadir"
	"bilex/daemon/engine"
	"bilex/storage/record"
	"bilex/watch"
	"bilex/watch/abstracts"
)

// step is the reading or the storing of one record of a dropped file.
type step struct {
	File, Stamp string
	Record      int
	Storing     bool
}

// blame counts the deaths during a step that ran alone.
type blame struct {
	step
	Deaths, Allowed int
}

// readingState is what datadir.ReadingFile holds.
type readingState struct {
	Now     step // none between files
	Allowed int  // how many deaths set Now aside; 0 if other records share in it
	First   step // the first record that is not stored yet
	Waiting int  // how many are not
	Blamed  []blame
}

// largeRecord is the size of text from which a record is always stored alone. A smaller one is
// allowed one more death, since a kill by chance is the likelier cause.
const largeRecord = 64 << 10

// readingLog notes how far the reading of dropped files has got. After a death, the records that were under way are stored one at a time.
type readingLog struct {
	file *os.File
	readingState
	before  readingState // at the last death
	careful int          // how many more records go one at a time
}

func openReadingLog(data string) (l *readingLog, err error) {
	l = new(readingLog)
	readNote(filepath.Join(data, datadir.ReadingFile), &l.before)
	if l.Blamed = l.before.Blamed; l.before.Allowed > 0 {
		if l.blameFor(l.before.Now) == nil {
			l.Blamed = append(l.Blamed, blame{step: l.before.Now, Allowed: l.before.Allowed})
		}
		l.blameFor(l.before.Now).Deaths++
	}
	if l.file, err = os.OpenFile(filepath.Join(data, datadir.ReadingFile), os.O_CREATE|os.O_WRONLY, 0o600); err == nil {
		l.note(step{}, 0)
	}
	return l, err
}

func (l *readingLog) blameFor(s step) *blame {
	if at := slices.IndexFunc(l.Blamed, func(b blame) bool { return b.step == s }); at >= 0 {
		return &l.Blamed[at]
	}
	return nil
}

func (l *readingLog) note(now step, allowed int) {
	l.Now, l.Allowed = now, allowed
	content, _ := json.Marshal(l.readingState) // it has only texts and numbers
	_, _ = l.file.WriteAt(content, 0)          // on a full disk a death goes uncounted
}

// refusal says why a step is not taken again, or is nil.
func (l *readingLog) refusal(s step) error {
	if b := l.blameFor(s); b != nil && b.Deaths >= b.Allowed {
		return fmt.Errorf("is set aside, because bilexd died %d times over it, perhaps for lack of memory: touch the file to try again", b.Deaths)
	}
	return nil
}

// beginRecord notes that a file's record of that index is about to be read, or returns why it is not.
func (l *readingLog) beginRecord(f watch.File, index int) error {
	s := step{f.Path, f.Stamp(), index, false}
	if err := l.refusal(s); err != nil {
		return record.Problem{Cause: fmt.Sprintf("the file, from record %d on, %v", index+1, err)}
	}
	l.note(s, deathsAllowed)
	return nil
}

// add passes the record that was begun to a feed, or a problem in its place.
func (l *readingLog) add(feed *engine.Feed, source *engine.Source, r abstracts.Record) error {
	s := l.Now
	s.Storing = true
	if err := l.refusal(s); err != nil {
		return feed.Add(source, abstracts.Record{Problem: &record.Problem{Cause: fmt.Sprintf("%s: %q %v", r.Place, r.ID, err)}})
	} else if s == l.before.First {
		l.careful = l.before.Waiting
	}
	isLarge := r.TextBytes() >= largeRecord
	if !isLarge && l.careful == 0 && l.blameFor(s) == nil {
		if l.Waiting = feed.Waiting() + 1; l.Waiting == 1 {
			l.First = s
		}
		l.note(s, 0)
		return feed.Add(source, r)
	}
	l.careful = max(l.careful-1, 0)
	if err := l.flush(feed); err != nil {
		return err
	}
	l.First, l.Waiting = s, l.careful+1
	if isLarge {
		l.note(s, deathsAllowed)
	} else {
		l.note(s, deathsAllowed+1)
	}
	return cmp.Or(feed.Add(source, r), feed.Flush())
}

func (l *readingLog) flush(feed *engine.Feed) error {
	l.note(step{}, 0)
	return feed.Flush()
}

// end notes that nothing is under way, and forgets the deaths over files that are now marked as read.
func (l *readingLog) end(finished []*engine.Source) {
	l.Blamed = slices.DeleteFunc(l.Blamed, func(b blame) bool {
		return slices.ContainsFunc(finished, func(s *engine.Source) bool { return s.File == b.File })
	})
	l.First, l.Waiting, l.careful = step{}, 0, 0
	l.note(step{}, 0)
}
