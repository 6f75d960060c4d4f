package config

import (
	"errors"
	"fmt"
	"strings"
	"time"
	_ "time/tzdata"

	cron "github.com/netresearch/go-cron"
)

// Schedule is a cron expression. The empty one is never due.
type Schedule struct{ cron.Schedule }

// cronParser reads five fields. As in cron, a day of the month and a weekday mean either of them.
var cronParser = cron.MustNewParser(cron.Minute | cron.Hour | cron.Dom | cron.Month | cron.Dow | cron.Descriptor |
	cron.DowOrDom | cron.LenientSteps | cron.DowStepToSaturday)

// UnmarshalText reads a cron expression.
func (s *Schedule) UnmarshalText(text []byte) (err error) {
	spec := strings.Join(strings.Fields(string(text)), " ")
	if spec == "" {
		s.Schedule = nil
		return nil
	}
	s.Schedule, err = cronParser.Parse(spec)
	if err == nil && s.Next(time.Now()).IsZero() {
		err = errors.New("there is no such day")
	}
	if err != nil {
		const examples = `"0 3 * * *", "CRON_TZ=Europe/Berlin 0 3 * * 7" or "@weekly"`
		return fmt.Errorf("%q is not a schedule such as %s: %w", text, examples, err)
	}
	return nil
}

// DueBetween reports whether the schedule has a time after then, and not after now.
func (s Schedule) DueBetween(then, now time.Time) bool {
	if s.Schedule == nil {
		return false
	}
	next := s.Next(then)
	for s.isRepeated(next) {
		next = s.Next(next)
	}
	return !next.IsZero() && !next.After(now)
}

// isRepeated reports whether a time is in the hour that comes a second time when the clocks go back.
func (s Schedule) isRepeated(t time.Time) bool {
	spec, ok := s.Schedule.(*cron.SpecSchedule)
	return ok && t.In(spec.Location).Hour() == t.Add(-time.Hour).In(spec.Location).Hour()
}
