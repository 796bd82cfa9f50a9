package duetime

import (
	"regexp"
	"strings"
	"time"

	"mechbot/parsing"
)

var (
	yearFirst   = regexp.MustCompile(`^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$`)
	yearLast    = regexp.MustCompile(`^(\d\d?)([-/.])(\d\d?)(?:[-/.](\d{4}|\d\d)?)?$`)
	dayAndMonth = regexp.MustCompile(`^(\d\d?)(?:st|nd|rd|th|\.)?[ -]?([a-z]{3,9})\.?(?:[ -](\d{4}))?$`)
	monthAndDay = regexp.MustCompile(`^([a-z]{3,9})\.? ?(\d\d?)(?:st|nd|rd|th)?(?: (\d{4}))?$`)
	weekdayText = regexp.MustCompile(`^(?:(this|next) )?([a-z]{3,9})\.?(?: (.+))?$`)
)

// calendar reads a day. Its times are midnights in UTC.
type calendar struct {
	today  time.Time
	passed bool // the time of day that was asked for is already behind us today
}

// first is the earliest day on which the time is still to come.
func (c calendar) first() time.Time {
	if c.passed {
		return c.today.AddDate(0, 0, 1)
	}
	return c.today
}

func (c calendar) read(text string) (time.Time, *parsing.Error) {
	if days, named := map[string]int{"today": 0, "tonight": 0, "tomorrow": 1, "tomorrow night": 1, "day after tomorrow": 2, "next week": 7}[text]; named {
		return c.today.AddDate(0, 0, days), nil
	}
	if text == "" {
		return c.first(), nil
	}
	if days, rest := readPeriod(text); period.MatchString(text) && rest == 0 {
		return c.today.AddDate(0, 0, days), nil
	}
	if m := weekdayText.FindStringSubmatch(text); m != nil {
		for day := time.Sunday; day <= time.Saturday; day++ {
			if abbreviates(m[2], day.String()) {
				return c.weekday(m[1] == "next", day, m[3])
			}
		}
	}
	return c.date(text)
}

func abbreviates(word, name string) bool { return strings.HasPrefix(strings.ToLower(name), word) }

func (c calendar) weekday(next bool, weekday time.Weekday, date string) (time.Time, *parsing.Error) {
	if date != "" && date != "night" {
		day, fault := c.date(date)
		if fault == nil && day.Weekday() != weekday {
			fault = refusal("%s is a %s, not a %s.", day.Format("2 January 2006"), day.Weekday(), weekday)
		}
		return day, fault
	}
	day := c.first()
	if next {
		day = c.today.AddDate(0, 0, 1)
	}
	day = day.AddDate(0, 0, int(weekday-day.Weekday()+7)%7)
	_, thisWeek := c.today.ISOWeek()
	if _, week := day.ISOWeek(); next && week == thisWeek {
		return day, either(day, day.AddDate(0, 0, 7))
	}
	return day, nil
}

func either(a, b time.Time) *parsing.Error {
	return ambiguous(a.Format("2 Jan")+" 5pm", "That could be %s or %s. Write the day and the month's name.", a.Format("2 January"), b.Format("2 January"))
}

func (c calendar) date(text string) (time.Time, *parsing.Error) {
	if m := yearFirst.FindStringSubmatch(text); m != nil {
		return c.on(m[1], number(m[2]), number(m[3]))
	}
	if m := yearLast.FindStringSubmatch(text); m != nil {
		dayFirst, dayFault := c.on(m[4], number(m[3]), number(m[1]))
		monthFirst, monthFault := c.on(m[4], number(m[1]), number(m[3]))
		switch dotted := m[2] == "."; {
		case dotted && strings.Count(text, ".") == 1:
			return time.Time{}, ambiguous("15 Jan 17:00", "That could be a date or a time. Write the month's name, and a time with a colon.")
		case dotted || monthFault != nil || dayFirst.Equal(monthFirst): // those who write 5.1.2027 put the day first
			return dayFirst, dayFault
		case dayFault != nil:
			return monthFirst, monthFault
		}
		return time.Time{}, either(dayFirst, monthFirst)
	}
	for month := time.January; month <= time.December; month++ {
		if m := dayAndMonth.FindStringSubmatch(text); m != nil && abbreviates(m[2], month.String()) {
			return c.on(m[3], int(month), number(m[1]))
		}
		if m := monthAndDay.FindStringSubmatch(text); m != nil && abbreviates(m[1], month.String()) {
			return c.on(m[3], int(month), number(m[2]))
		}
	}
	return time.Time{}, unreadable()
}

// on takes a date without a year to be the coming one. One in the last month is more likely a slip, and stays past.
func (c calendar) on(yearText string, month, day int) (time.Time, *parsing.Error) {
	in := func(year int) time.Time { return time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC) }
	year := number(yearText)
	switch len(yearText) {
	case 2:
		year += 2000
	case 0:
		earliest := c.today.AddDate(0, -1, 0)
		if year = earliest.Year(); in(year).Before(earliest) {
			year++
		}
	}
	if date := in(year); int(date.Month()) == month && date.Day() == day {
		return date, nil
	}
	return time.Time{}, refusal("The calendar has no such date.")
}
