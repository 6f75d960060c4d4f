package config

import (
	"slices"
	"testing"
	"time"
)

func TestSchedulesFire(t *testing.T) {
	for _, c := range []struct {
		spec, from string
		span, step time.Duration
		want       []string // in UTC
	}{
		{"@every 3s", "2026-01-01 00:00:00", 7 * time.Second, time.Second, []string{"Thu 00:00:03", "Thu 00:00:06"}},
		{"CRON_TZ=UTC 0 3 * * 7", "2026-01-01 00:00:00", 7 * 24 * time.Hour, time.Hour, []string{"Sun 03:00:00"}},
		{"CRON_TZ=UTC */60 3 2 * 1", "2026-01-01 00:00:00", 7 * 24 * time.Hour, time.Hour, []string{"Fri 03:00:00", "Mon 03:00:00"}},
		{"CRON_TZ=UTC 0 3 * * 1,3-7/2", "2026-01-01 00:00:00", 7 * 24 * time.Hour, time.Hour, []string{"Fri 03:00:00", "Sun 03:00:00", "Mon 03:00:00", "Wed 03:00:00"}},
		{"CRON_TZ=Europe/Berlin 30 2 * * *", "2026-03-28 12:00:00", 48 * time.Hour, time.Minute, []string{"Sun 01:30:00", "Mon 00:30:00"}}, // a skipped hour
		{"CRON_TZ=Europe/Berlin 30 2 * * *", "2026-10-24 12:00:00", 48 * time.Hour, time.Minute, []string{"Sun 00:30:00", "Mon 01:30:00"}}, // a repeated one
	} {
		var s Schedule
		check(t, s.UnmarshalText([]byte(c.spec)))
		start, err := time.Parse(time.DateTime, c.from)
		check(t, err)
		var got []string
		for last, now := start, start; now.Sub(start) < c.span; now = now.Add(c.step) {
			if s.DueBetween(last, now) {
				last = now
				got = append(got, now.Format("Mon 15:04:05"))
			}
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s fired at %q, want %q", c.spec, got, c.want)
		}
	}
}

func FuzzSchedule(f *testing.F) {
	for _, wrong := range []string{"CRON_TZ=Europe/Berlin", "TZ=UTC ", "CRON_TZ=Nowhere 0 3 * * *", "0 3 30 2 *", "@every -1s", "0 3 * * 8", "daily"} {
		if new(Schedule).UnmarshalText([]byte(wrong)) == nil {
			f.Errorf("%q is accepted", wrong)
		}
		f.Add(wrong)
	}
	f.Add("CRON_TZ=Asia/Tokyo */5 1-3 * jan 5-7")
	f.Fuzz(func(t *testing.T, spec string) {
		var s Schedule
		if now := time.Now(); s.UnmarshalText([]byte(spec)) == nil && s.Schedule != nil && !s.DueBetween(now, now.AddDate(300, 0, 0)) {
			t.Errorf("%q is accepted, and never comes", spec)
		}
	})
}
