package sheet

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// moment is a time in Unix milliseconds under each reading of a date such as 3/4/2026; 0 where there is none.
type moment struct{ dayFirst, monthFirst int64 }

// readTimes reads a column of times. A date that can be read only one way decides for all of them.
func readTimes(attempts []attempt) []moment {
	times := make([]moment, len(attempts))
	dayFirst, monthFirst := false, false
	for i, a := range attempts {
		m := readTime(a.time)
		times[i], dayFirst, monthFirst = m, dayFirst || m.monthFirst == 0 && m.dayFirst != 0, monthFirst || m.dayFirst == 0 && m.monthFirst != 0
	}
	for i, m := range times {
		times[i] = moment{cmp.Or(m.dayFirst, m.monthFirst), cmp.Or(m.monthFirst, m.dayFirst)}
		if dayFirst && !monthFirst {
			times[i].monthFirst = times[i].dayFirst
		} else if monthFirst && !dayFirst {
			times[i].dayFirst = times[i].monthFirst
		}
	}
	return times
}

var (
	clock     = regexp.MustCompile(`t?(\d{1,2}):(\d\d)(?::(\d\d(?:\.\d+)?))?[\s\pZ]*(?:([ap])\.?[\s\pZ]?m\b\.?)?[\s\pZ]*(?:gmt|utc)?(?:([-+])(\d{1,2}):?(\d\d)?\b)?`)
	dateParts = regexp.MustCompile(`\d+|[\pL\pM]+`)
)

func integer(text string) int {
	n, _ := strconv.Atoi(text)
	return n
}

func readTime(text string) moment {
	const longest = 120
	if len(text) > longest {
		return moment{}
	}
	if plainNumber.MatchString(text) { // a spreadsheet's serial day, or Unix time: either keeps the order
		number, _ := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
		scaled := int64(min(max(number, 0)*1e6, 9e18))
		return moment{scaled, scaled}
	}
	date, sinceMidnight := cutClock(strings.ToLower(text))
	var numbers []int
	month, afterNumber := 0, false
	for _, part := range dateParts.FindAllString(date, -1) {
		if isDigit(part[0]) {
			numbers = append(numbers, integer(part))
			continue
		}
		// A weekday, such as "martes", comes before the day's number and the month after it.
		if named := monthOf(part); named > 0 && (month == 0 || !afterNumber) {
			month, afterNumber = named, len(numbers) > 0
		}
	}
	at := func(year, month, day int) int64 {
		if year < 100 {
			year += 2000
		}
		if month < 1 || month > 12 || day < 1 || day > 31 || year > 9999 {
			return 0
		}
		return time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC).Add(sinceMidnight).UnixMilli()
	}
	var only int64
	switch {
	case len(numbers) == 2 && numbers[0] > 31:
		only = at(numbers[0], month, numbers[1])
	case len(numbers) == 2:
		only = at(numbers[1], month, numbers[0])
	case len(numbers) != 3:
	case numbers[0] > 31:
		only = at(numbers[0], numbers[1], numbers[2])
	case strings.Count(date, ".") >= 2, strings.Contains(date, "tháng"): // dotted dates, and Vietnamese ones, put the day first
		only = at(numbers[2], numbers[1], numbers[0])
	default:
		return moment{at(numbers[2], numbers[1], numbers[0]), at(numbers[2], numbers[0], numbers[1])}
	}
	return moment{only, only}
}

func hasClock(text string) bool {
	if len(text) < len("1/2/26 9:00") {
		return false
	}
	text, _ = usualClock(text)
	return clock.MatchString(text)
}

// cutClock takes the time of day out of text, in UTC if it gives an offset.
func cutClock(text string) (date string, sinceMidnight time.Duration) {
	text, half := usualClock(text)
	parts := clock.FindStringSubmatch(text)
	if parts == nil {
		return text, 0
	}
	hour := integer(parts[1])
	if half = cmp.Or(parts[4], half); half != "" {
		hour %= 12
	}
	if half == "p" {
		hour += 12
	}
	offset := integer(parts[6])*60 + integer(parts[7])
	if parts[5] == "-" {
		offset = -offset
	}
	seconds, _ := strconv.ParseFloat(parts[3], 64)
	minutes := hour*60 + integer(parts[2]) - offset
	return strings.Replace(text, parts[0], " ", 1), time.Duration(minutes)*time.Minute + time.Duration(seconds*float64(time.Second))
}
