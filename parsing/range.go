package parsing

import (
	"math"
	"regexp"
	"strings"
)

var (
	rangeTo   = regexp.MustCompile(`(?i)^(?:from )?(.+?)(?: to | ?\.\.\.? ?)(.+)$`)
	plusMinus = regexp.MustCompile(`^(.*?) ?(?:±|\+/?-) ?(.+)$`)
)

// ParseRange reads a value that fluctuates: "40 to 100", "70 ± 30", "±250" or "+-250". One value
// is both its ends. A unit written only at the end is that of both numbers. The error is an *Error.
func ParseRange(text string, kind Kind, locale Locale) (low, high Quantity, err error) {
	plain := plainText(text)
	m, about := rangeTo.FindStringSubmatch(plain), false
	if m == nil {
		m, about = plusMinus.FindStringSubmatch(plain), true
	}
	if m == nil {
		low, err = ParseQuantity(text, kind, locale)
		return low, low, err
	}
	if high, err = ParseQuantity(m[2], kind, locale); err != nil {
		return low, high, err
	}
	if strings.TrimSpace(m[1]) == "" {
		m[1] = "0"
	}
	if low, err = ParseQuantity(m[1], kind, locale); err == nil && low.Bare && !high.Bare {
		low, err = ParseQuantity(Unit{SI: low.Unit.SI, zero: low.Unit.zero}.Format(low.SI, 15)+" "+high.Unit.Symbol, kind, locale)
	}
	if about {
		amplitude := math.Abs(high.SI - high.Unit.zero)
		low.SI, high.SI = low.SI-amplitude, low.SI+amplitude
	} else if low.SI > high.SI {
		low, high = high, low
	}
	return low, high, err
}
