package parsing

import (
	"math"
	"regexp"
	"strings"
)

const longestQuantity = 200

// Locale is what is known of a writer's habits. The zero value is SI with no known decimal mark.
type Locale struct {
	System System
	Mark   DecimalMark
	// RoundGravity takes g as 10 m/s² where a mass stands for a weight, or a weight for a mass.
	RoundGravity bool
	// RealCounts lets a count have a fraction, as it must while one is being solved for.
	RealCounts bool
}

// Quantity is a number with its unit, as someone typed it.
type Quantity struct {
	SI      float64     // the value in m, N, Pa, W, rad, rad/s and kg
	Unit    Unit        // the unit written, or the locale's if Bare
	Bare    bool        // no unit was written
	Figures int         // significant figures typed; 0 for a fraction or zero
	Mark    DecimalMark // the decimal mark that the spelling proves, if any
}

// String shows how the quantity was read.
func (q Quantity) String() string { return q.Unit.Format(q.SI, 8) }

// lead matches what people put before a value: "d =", "≈", "about", or the apostrophe of an export.
var lead = regexp.MustCompile(`^(?:'|(?i:about|approx\.?|approximately) ?|(?:\pL[\pL\d_ ()]*)?(?:[=≈≅~]+ ?|: )|[Øø⌀] ?)+`)

// americanThousands matches 25,000 lb, which nobody writes for twenty-five pounds.
var americanThousands = regexp.MustCompile(`^-?\d+,000 ?(?i:lb|psi|pound)`)

// ParseQuantity reads a quantity of the given kind, such as 1,5 kN, 6.6×10⁴ N-mm, d = 3/4" or 18 kN + 4 kN.
// The error is an *Error.
func ParseQuantity(text string, kind Kind, locale Locale) (Quantity, error) {
	q, err := readQuantity(text, kind, locale)
	if err != nil {
		err.Quote = strings.TrimSpace(text)
		return Quantity{}, err
	}
	return q, nil
}

func readQuantity(text string, kind Kind, locale Locale) (Quantity, *Error) {
	if len(text) > longestQuantity {
		return Quantity{}, &Error{Message: "That is too long to be " + kind.String() + "."}
	}
	text = plainText(text)
	if text != "" && (text[0] < '0' || text[0] > '9') {
		text = text[len(lead.FindString(text)):]
	}
	if locale.Mark == UnknownMark && strings.Contains(text, ",000") && americanThousands.MatchString(text) {
		locale.Mark = DecimalPoint
	}
	q, err := readSingle(text, kind, locale)
	if err != nil && strings.ContainsAny(strings.TrimPrefix(text, "-"), "+-*/^([{xXπ√∛÷pP") {
		if q, fault, is := readArithmetic(text, kind, locale); is {
			return q, fault
		}
	}
	return q, err
}

// readSingle reads one number and its unit from plain text.
func readSingle(text string, kind Kind, locale Locale) (Quantity, *Error) {
	n, rest, err := readNumber(text, locale.Mark)
	if err != nil {
		return Quantity{}, err
	}
	q := Quantity{Unit: kind.Unit(locale.System), Bare: rest == "", Figures: n.figures, Mark: n.mark}
	if inches, ok := inchesAfterFeet(rest, kind); ok {
		n.value, rest, q.Figures = 12*n.value+math.Copysign(inches, n.value), "in", 0
	}
	if degrees, ok := minutesAfterDegrees(rest, kind); ok {
		n.value, rest, q.Figures = n.value+math.Copysign(degrees, n.value), "°", 0
	}
	if !q.Bare {
		if strings.ContainsAny(rest[:1], "0123456789,+-*^=") && !strings.HasPrefix(rest, "1/") {
			return Quantity{}, &Error{Message: "That should be one number, with or without a unit."}
		}
		if q.Unit, err = readUnit(rest, kind); err != nil {
			return Quantity{}, err
		}
	}
	if q.SI = n.value*q.Unit.SI*q.Unit.gravityFactor(kind, locale) + q.Unit.zero; math.IsInf(q.SI, 0) {
		return Quantity{}, &Error{Message: "That number is too large."}
	}
	return q, nil
}

var feetThenInches = regexp.MustCompile(`^(?i:'|ft|feet|foot)[ -]?(\d[\d ./]*?) ?(?i:"|in|inch|inches)$`)

// inchesAfterFeet reads the tail of 2 ft 6 in.
func inchesAfterFeet(rest string, kind Kind) (float64, bool) {
	if kind != Length || len(rest) < 3 {
		return 0, false
	}
	m := feetThenInches.FindStringSubmatch(rest)
	if m == nil {
		return 0, false
	}
	n, tail, err := readNumber(m[1], DecimalPoint)
	return n.value, err == nil && tail == ""
}

var degreesThenMinutes = regexp.MustCompile(`^(?i:°|deg|degrees?|d) ?([0-5]?\d(?:\.\d+)?) ?(?i:'|min|minutes?|m)(?: ?([0-5]?\d(?:\.\d+)?) ?(?i:"|sec|seconds?|s))?$`)

// minutesAfterDegrees reads the tail of 170°49'30", in degrees.
func minutesAfterDegrees(rest string, kind Kind) (float64, bool) {
	if kind != Angle || len(rest) < 3 {
		return 0, false
	}
	m := degreesThenMinutes.FindStringSubmatch(rest)
	if m == nil {
		return 0, false
	}
	return digits(m[1])/60 + digits(m[2])/3600, true
}

// ParseFlag reads yes or no in their usual spellings. The error is an *Error.
func ParseFlag(text string) (bool, error) {
	switch strings.ToLower(strings.Trim(plainText(text), ".!")) {
	case "true", "yes", "y", "on", "1":
		return true, nil
	case "false", "no", "n", "off", "0":
		return false, nil
	}
	return false, &Error{Quote: text, Message: "That should be yes or no."}
}

var (
	directions       = map[string]float64{"right": 0, "up": 90, "above": 90, "left": 180, "down": 270, "below": 270}
	directionPadding = regexp.MustCompile(`^(?:(?:vertical(?:ly)?|horizontal(?:ly)?|directly|straight|to|the) )+|wards?$`)
	eitherWay        = map[string]string{
		"horizontal": "right or left", "horizontally": "right or left", "vertical": "down or up", "vertically": "down or up",
	}
)

// ParseDirection reads an angle from the horizontal, 90° being up, or one of
// right, up, left and down. The error is an *Error.
func ParseDirection(text string, locale Locale) (Quantity, error) {
	word := directionPadding.ReplaceAllString(strings.ToLower(plainText(text)), "")
	if ways, ok := eitherWay[word]; ok {
		return Quantity{}, &Error{Quote: text, Message: "Say which way it acts: " + ways + "."}
	}
	if degrees, ok := directions[word]; ok {
		unit := Angle.Unit(locale.System)
		return Quantity{SI: degrees * unit.SI, Unit: unit}, nil
	}
	if !strings.ContainsAny(plainText(text), "0123456789") {
		return Quantity{}, &Error{Quote: text, Message: "A direction is right, up, left, down, or an angle from the horizontal (90 is up)."}
	}
	return ParseQuantity(text, Angle, locale)
}
