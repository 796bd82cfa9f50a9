// Package duetime reads a deadline as a person writes it, in a class's time zone.
package duetime

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
	_ "time/tzdata" // the image has no zone files

	"mechbot/parsing"
)

const (
	longestText = 100
	furthest    = 366 * 24 * time.Hour
	example     = "Friday 5pm"
	amount      = `(\d{1,7}|an?\b|one\b) ?(weeks?|w|days?|d|hours?|hrs?|h|minutes?|mins?|m|seconds?|secs?|s)`
)

var (
	discordTime = regexp.MustCompile(`^<t:(\d{1,11})(?::[a-z])?>$`)
	isoT        = regexp.MustCompile(`(\d)t(\d)`)
	fillers     = regexp.MustCompile(`\b(?:at|on|by|the|of|due|and|from now)\b|[,@]`)
	zoneSuffix  = regexp.MustCompile(`^(.*(?::\d\d|[ap]m)) ?(?:z|utc|gmt|(?:utc|gmt)? ?([+-])(0?\d|1[0-4])(?::?([0-5]\d))?)$`)
	zoneLetters = regexp.MustCompile(`\b(?:[ecmp][sd]?t|[bij]st|[cew]es?t|ae[sd]t)$`)
	amounts     = regexp.MustCompile(amount)
	period      = regexp.MustCompile(`^(?:in )?(?:` + amount + ` ?)+$`)
	clocks      = []*regexp.Regexp{
		regexp.MustCompile(`\b(\d{1,2})(?:[:.](\d\d))?(?::(\d\d))? ?([ap])\.?m\b\.?`),
		regexp.MustCompile(`\b(\d{1,2}):(\d\d)(?::(\d\d))?()\b`),
		regexp.MustCompile(`\b(\d\d)h(\d\d)?()()\b`),
	}
	namedClocks = strings.NewReplacer("noon", "12:00", "midday", "12:00", "midnight", "23:59:59", "end day", "23:59:59", "eod", "23:59:59")
)

// Parse returns the moment that text means, which is from now to a year ahead. now is in the class's zone.
// A day without a time means its last second. The error is a *parsing.Error.
func Parse(text string, now time.Time) (time.Time, error) {
	now = now.Truncate(time.Second)
	due, fault := time.Time{}, unreadable()
	if len(text) <= longestText {
		due, fault = read(tidy(fillers.ReplaceAllString(strings.ToLower(text), " ")), now)
	}
	switch {
	case fault != nil:
	case due.Before(now):
		fault = refusal("That is %s, which has passed.", Spell(due))
	case due.Sub(now) > furthest:
		fault = refusal("That is %s, more than a year away.", Spell(due))
	default:
		return due, nil
	}
	fault.Quote = text
	return time.Time{}, fault
}

// Spell writes a moment out in its own zone.
func Spell(t time.Time) string {
	return t.Format("Monday 2 January 2006, 15:04") + " (" + t.Location().String() + ")"
}

func refusal(format string, args ...any) *parsing.Error {
	return &parsing.Error{Message: fmt.Sprintf(format, args...), Example: example}
}

func unreadable() *parsing.Error {
	return refusal("I cannot read that as a due time. Write it like 2027-01-15 17:00, 15 Jan 5pm, Friday 5pm, tomorrow or in 3 days.")
}

func ambiguous(example, format string, args ...any) *parsing.Error {
	return &parsing.Error{Message: fmt.Sprintf(format, args...), Example: example, Cause: parsing.Ambiguous}
}

func tidy(text string) string { return strings.Join(strings.Fields(text), " ") }

// number is 0 for a part that was left out.
func number(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}

func read(text string, now time.Time) (time.Time, *parsing.Error) {
	switch m := discordTime.FindStringSubmatch(text); {
	case text == "":
		return time.Time{}, unreadable()
	case text == "now":
		return now, nil
	case m != nil:
		return time.Unix(int64(number(m[1])), 0).In(now.Location()), nil
	case zoneLetters.MatchString(text):
		return time.Time{}, refusal("Letters for a time zone can mean several. Leave them out for the class's zone, %s, or write an offset such as -05:00.", now.Location())
	case period.MatchString(text):
		days, rest := readPeriod(text)
		if days == 0 {
			return now.Add(rest), nil
		}
		// Days keep the time on the clock, even across a change of the clocks.
		due, fault := only(wall(now).AddDate(0, 0, days), now.Location())
		return due.Add(rest), fault
	}
	due, fault := readMoment(strings.Replace(text, "12 noon", "noon", 1), now)
	if fault != nil && fault.Message == unreadable().Message {
		return readMoment(text, now) // in "Feb 12 noon" the 12 is the day
	}
	return due, fault
}

func readMoment(text string, now time.Time) (time.Time, *parsing.Error) {
	text = namedClocks.Replace(isoT.ReplaceAllString(text, "$1 $2"))
	local := now
	if m := zoneSuffix.FindStringSubmatch(text); m != nil {
		text, local = m[1], now.In(time.FixedZone("", 3600*number(m[2]+m[3])+60*number(m[2]+m[4])))
	}
	due, fault := readDayAndClock(text, local)
	return due.In(now.Location()), fault
}

func readPeriod(text string) (days int, rest time.Duration) {
	for _, m := range amounts.FindAllStringSubmatch(text, -1) {
		n, err := strconv.Atoi(m[1])
		if err != nil {
			n = 1 // "a week"
		}
		if unit, isClock := map[byte]time.Duration{'h': time.Hour, 'm': time.Minute, 's': time.Second}[m[2][0]]; isClock {
			rest += time.Duration(min(n, int(2*furthest/unit))) * unit
		} else if m[2][0] == 'w' {
			days += 7 * n
		} else {
			days += n
		}
	}
	return days, rest
}

func readDayAndClock(text string, now time.Time) (time.Time, *parsing.Error) {
	clock, timed := 24*time.Hour-time.Second, false
	for _, pattern := range clocks {
		if m := pattern.FindStringSubmatch(text); m != nil {
			var fault *parsing.Error
			if clock, fault = readClock(m[1], m[2], m[3], m[4]); fault != nil {
				return time.Time{}, fault
			}
			text, timed = tidy(strings.Replace(text, m[0], " ", 1)), true
			break
		}
	}
	today := wall(now).Truncate(24 * time.Hour)
	day, fault := calendar{today: today, passed: today.Add(clock).Before(wall(now))}.read(text)
	if fault != nil {
		return time.Time{}, fault
	}
	if all := moments(day.Add(clock), now.Location()); !timed && len(all) > 0 {
		return all[len(all)-1], nil
	}
	return only(day.Add(clock), now.Location())
}

func readClock(hours, minutes, seconds, half string) (time.Duration, *parsing.Error) {
	hour, minute, second := number(hours), number(minutes), number(seconds)
	switch {
	case minute > 59 || second > 59 || 3600*hour+60*minute+second > 24*3600 || half == "a" && hour > 12 || half == "p" && (hour == 0 || hour == 24):
		return 0, refusal("No clock shows that time.")
	case half == "" && len(hours) == 1 && hour >= 1 && hour <= 7:
		return 0, ambiguous(hours+":"+minutes+"pm", "That could be morning or afternoon. Add am or pm.")
	case half == "a":
		hour %= 12
	case half == "p":
		hour = hour%12 + 12
	}
	return time.Duration(3600*hour+60*minute+second) * time.Second, nil
}

// wall returns what the clock on the wall shows, as a time in UTC, where every day has 24 hours.
func wall(t time.Time) time.Time {
	_, offset := t.Zone()
	return t.UTC().Add(time.Duration(offset) * time.Second)
}

// moments returns each time that a zone's clocks show this: none or two when they change.
func moments(shown time.Time, zone *time.Location) (all []time.Time) {
	for _, days := range []int{-1, 1} {
		_, offset := shown.AddDate(0, 0, days).In(zone).Zone()
		if t := shown.Add(-time.Duration(offset) * time.Second).In(zone); wall(t).Equal(shown) {
			all = append(all, t)
		}
	}
	return slices.CompactFunc(all, time.Time.Equal)
}

func only(shown time.Time, zone *time.Location) (time.Time, *parsing.Error) {
	const layout = "15:04 on 2 January 2006"
	switch all := moments(shown, zone); len(all) {
	case 0:
		return time.Time{}, refusal("There is no %s in %s: the clocks go forward then.", shown.Format(layout), zone)
	case 1:
		return all[0], nil
	default:
		return time.Time{}, ambiguous(all[1].Format("2006-01-02 15:04 -07:00"),
			"%s comes twice in %s: the clocks go back then. Choose another time, or add the offset from UTC.", shown.Format(layout), zone)
	}
}
