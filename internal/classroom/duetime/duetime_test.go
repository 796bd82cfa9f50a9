package duetime

import (
	"errors"
	"strings"
	"testing"
	"time"

	"mechbot/parsing"
)

// wednesday is 13 January 2027, 10:00 in Berlin, whose clocks change on 28 March and 31 October.
func wednesday(t testing.TB) time.Time {
	zone, err := time.LoadLocation("Europe/Berlin")
	if err != nil {
		t.Fatal(err)
	}
	return time.Date(2027, 1, 13, 10, 0, 0, 0, zone)
}

func TestOrdinarySpellings(t *testing.T) {
	t.Parallel()
	for utc, spellings := range map[string][]string{
		"01-15 16:00:00": {"2027-01-15 17:00", "2027-01-15T17:00", "Friday 5pm", "5 p.m. on Fri", "this friday at 17h", "15 Jan 5pm", "January 15th, 2027 5:00 PM",
			"Fri 15 Jan 17:00", "15/1/2027 17:00", "1/15/27 5pm", "15.01.2027 17:00", "15.1. 17:00", "in 2 days at 5pm", "2027-01-15T16:00:00Z",
			"Friday 4pm UTC", "2027-01-15 11:00 -05:00", "2027-01-15 21:30+05:30", "<t:1800028800:F>", "in 2 days and 7 hours"},
		"01-14 22:59:59": {"tomorrow", "Thursday", "thurs midnight", "Thursday EOD", "end of the day tomorrow", "2027-01-14"},
		"01-14 23:00:00": {"tomorrow 24:00", "Friday 12am"},
		"01-16 09:00:00": {"in 3 days", "3d", "72 hours from now"},
		"01-13 09:00:00": {"now"},
		"01-13 09:00:02": {"in 2 seconds", "2s"},
		"01-13 10:30:00": {"1h30m", "in 90 minutes", "11:30"},
		"01-13 11:00:00": {"noon", "today 12pm", "Wednesday noon", "12 noon", "Wednesday 12 noon", "13 Jan 12 noon"},
		"02-12 11:00:00": {"Feb 12 noon", "February 12 at noon", "2027-02-12 noon", "Feb 12, 12 noon"},
		"01-14 08:00:00": {"9am", "9:00"},
		"01-20 08:00:00": {"Wednesday 9am", "next Wednesday 9am"},
		"01-20 09:00:00": {"in a week"},
		"01-18 22:59:59": {"next Monday"},
		"02-05 22:59:59": {"5.2.2027"},
		"03-31 08:00:00": {"in 11 weeks"},
		"10-31 01:30:00": {"2027-10-31 02:30 +01:00"},
	} {
		for _, text := range spellings {
			if due, err := Parse(text, wednesday(t)); err != nil || due.UTC().Format(time.DateTime) != "2027-"+utc {
				t.Errorf("%q is %v (%v), want %s UTC", text, due.UTC(), err, utc)
			}
		}
	}
}

func TestRefusalsNameTheCause(t *testing.T) {
	t.Parallel()
	for text, cause := range map[string]string{
		"3/4/2027": "3 April or 4 March", "next Friday": "15 January or 22 January", "Friday 5:00": "am or pm", "10.11": "a date or a time",
		"2027-03-28 02:30": "go forward", "2027-10-31 02:30": "comes twice", "Monday 15 Jan": "is a Friday", "30 Feb": "no such date",
		"today 9am": "has passed", "12 Jan": "has passed", "28 Dec": "has passed", "2029-01-01": "more than a year", "9999999 hours": "more than a year",
		"tomorrow 25:00": "No clock", "13am": "No clock", "Friday 5": "cannot read", "Friday 5pm EST": "the class's zone, Europe/Berlin", "in 2 months": "cannot read", "": "cannot read",
	} {
		if due, err := Parse(text, wednesday(t)); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%q is %v (%v), want %q", text, due, err, cause)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"Fri 15 Jan 5:30pm", "2027-10-31T02:30+01:00", "in 1w 2d 3h", "15.1.27 noon", "<t:1800028800>"} {
		f.Add(seed)
	}
	now := wednesday(f)
	f.Fuzz(func(t *testing.T, text string) {
		due, err := Parse(text, now)
		if _, explained := errors.AsType[*parsing.Error](err); explained {
			return
		}
		if again, err := Parse(due.Format(time.RFC3339), now); err != nil || !again.Equal(due) {
			t.Errorf("%q is %v, which reads back as %v (%v)", text, due, again, err)
		}
	})
}
