package config

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"
	_ "time/tzdata"

	"github.com/robfig/cron/v3"
)

// Schedule is a cron expression. The empty one never comes.
type Schedule struct{ cron.Schedule }

// UnmarshalText reads a cron expression.
func (s *Schedule) UnmarshalText(text []byte) (err error) {
	fields := strings.Fields(string(text))
	if s.Schedule = nil; len(fields) == 0 {
		return nil
	}
	if s.Schedule, err = parseCron(fields); err != nil {
		return fmt.Errorf(`%q is not a schedule such as "0 3 * * *", "CRON_TZ=Europe/Berlin 0 3 * * 7" or "@weekly": %w`, text, err)
	}
	return nil
}

func parseCron(fields []string) (cron.Schedule, error) {
	const timeFields = 5
	if last := len(fields) - 1; strings.Contains(fields[last], "TZ=") {
		return nil, errors.New("it has a time zone but no times")
	} else if len(fields) >= timeFields {
		fields[last] = sundayAsZero(fields[last])
	} else if last > 0 && fields[last-1] == "@every" {
		if step, err := time.ParseDuration(fields[last]); err == nil && step < time.Second {
			return nil, errors.New("the shortest interval is a second")
		}
	}
	parsed, err := cron.ParseStandard(strings.Join(fields, " "))
	if err == nil && parsed.Next(time.Now()).IsZero() {
		return nil, errors.New("there is no such day")
	}
	return parsed, err
}

var daysToSeven = regexp.MustCompile(`^(?:([0-7])-)?7(?:/([1-7]))?$`)

// sundayAsZero rewrites a list of weekdays without day 7, which cron allows and its parser here does not.
func sundayAsZero(days string) string {
	var list []string
	for item := range strings.SplitSeq(days, ",") {
		match := daysToSeven.FindStringSubmatch(item)
		if match == nil {
			list = append(list, item)
			continue
		}
		first, err := strconv.Atoi(match[1])
		if err != nil {
			first = 7
		}
		step, _ := strconv.Atoi(match[2]) // it may have none
		for day := first; day <= 7; day += max(step, 1) {
			list = append(list, strconv.Itoa(day%7))
		}
	}
	return strings.Join(list, ",")
}

// CameSince reports whether the schedule had a time between then and now. It compares what the clock on the
// wall showed, so a time that summer time skips comes with the jump, and one that it repeats comes once.
func (s Schedule) CameSince(then, now time.Time) bool {
	times := s.Schedule
	if spec, isByClock := times.(*cron.SpecSchedule); isByClock {
		onTheWall := func(t time.Time) time.Time {
			_, offset := t.In(spec.Location).Zone()
			return t.UTC().Add(time.Duration(offset) * time.Second)
		}
		withoutJumps := *spec
		withoutJumps.Location = time.UTC
		times, then, now = &withoutJumps, onTheWall(then), onTheWall(now)
	}
	if times == nil {
		return false
	}
	next := times.Next(then)
	return !next.IsZero() && !next.After(now)
}
