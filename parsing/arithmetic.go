package parsing

import (
	"math"
	"regexp"
	"slices"
	"strings"
)

// Arithmetic may stand wherever a number does: + - * / ^, brackets, pi, sqrt and cbrt, on numbers
// with or without units. It is tried only on text that is not one quantity, so 1 1/2 and 3:1 keep their meaning.
// The length of a quantity bounds the nesting and the work.

const mostMeanings = 16

// amount is one meaning of a part of the arithmetic. There can be several, as lb is a force or a mass.
type amount struct {
	si   float64
	dim  dimension
	unit Unit // the last one written in it; zero if it is bare
}

func (a amount) bare() bool { return a.unit.SI == 0 }

type amounts []amount

func bareAmount(value float64) amounts { return amounts{{si: value}} }

type arithmetic struct {
	rest   string
	kind   Kind
	locale Locale
	units  int
	mark   DecimalMark
	fault  *Error // nil with failed set means that the text is not arithmetic at all
	failed bool
}

var (
	operators = strings.NewReplacer("π", " pi ", "√", " sqrt ", "∛", " cbrt ", "÷", "/", "[", "(", "]", ")", "{", "(", "}", ")")
	// notArithmetic matches what only looks like it: a date, a thread such as 5/8-11, and two values such as 100 -50.
	notArithmetic = regexp.MustCompile(`^\d{1,4}[-/.]\d{1,2}[-/.](?:\d\d|\d{4})(?:$| \d)|^\d{4}-\d\d-\d\d|^[\d -]*\d/\d+ ?- ?\d+\D*$|^[-+]?[\d.]+ ?\pL* [-+][\d.]+\D*$`)
	numberRange   = regexp.MustCompile(`^([\d.]+) ?- ?([\d.]+)\D*$`)
	mixedNumber   = regexp.MustCompile(`^\d+(?: \d+/\d+|-\d+/\d+ ?(?:in|"))`)
	operatorWord  = regexp.MustCompile(`^(?i:pi|sqrt|cbrt|x)(?:$|[^\pL])`)
	unitWord      = regexp.MustCompile(`^[*./ -]*([\pL°%"']+(?:\^-?[1-9]\b|[2-4]\b)?)`)
)

// readArithmetic reports false for text that is not arithmetic.
func readArithmetic(text string, kind Kind, locale Locale) (q Quantity, fault *Error, is bool) {
	if m := numberRange.FindStringSubmatch(text); m != nil && digits(m[1]) < digits(m[2]) || notArithmetic.MatchString(text) {
		return Quantity{}, nil, false
	}
	p := arithmetic{rest: operators.Replace(text), kind: kind, locale: locale}
	meanings := p.sum()
	if p.failed || strings.Trim(p.rest, " .") != "" {
		return Quantity{}, p.fault, p.fault != nil
	}
	if kind == Temperature {
		return Quantity{}, &Error{Message: "Write a temperature as one number."}, true
	}
	usual := kind.Unit(locale.System)
	for _, a := range meanings {
		q = Quantity{SI: a.si, Unit: usual, Bare: a.bare(), Mark: p.mark}
		switch written, fits := a.unit.as(kind); {
		case a.bare():
			q.SI *= usual.SI
		case fits && a.dim == a.unit.dim:
			q.SI, q.Unit = a.si/a.unit.SI*written.SI, written
			q.SI *= written.gravityFactor(kind, locale)
		case a.dim == usual.dim, kind&derived != 0 && a.dim.withoutAngle() == usual.dim:
			q.SI *= a.unit.gravityFactor(Force, locale)
		default:
			continue
		}
		if math.IsNaN(q.SI) || math.IsInf(q.SI, 0) {
			return Quantity{}, &Error{Message: "That is not a finite number."}, true
		}
		return q, nil, true
	}
	if first := meanings[0]; p.units == 1 && first.dim == first.unit.dim {
		return Quantity{}, first.unit.refusal(kind), true
	}
	return Quantity{}, &Error{Message: "The units in that arithmetic do not make " + kind.String() + "."}, true
}

func (p *arithmetic) fail(fault *Error) amounts {
	if !p.failed {
		p.failed, p.fault, p.rest = true, fault, ""
	}
	return bareAmount(1)
}

func (p *arithmetic) accept(token string) (found bool) {
	p.rest, found = strings.CutPrefix(strings.TrimLeft(p.rest, " "), token)
	return found
}

// word returns the function, constant or times sign that comes next, if one does.
func (p *arithmetic) word() string {
	p.rest = strings.TrimLeft(p.rest, " ")
	return strings.TrimFunc(strings.ToLower(operatorWord.FindString(p.rest)), func(r rune) bool { return r < 'a' || r > 'z' })
}

// combine applies an operation to every pair of meanings, and keeps those that it allows.
func (p *arithmetic) combine(lefts, rights amounts, clash string, operate func(a, b amount) (amount, bool)) (all amounts) {
	for _, a := range lefts {
		for _, b := range rights {
			if result, ok := operate(a, b); ok && len(all) < mostMeanings && !slices.Contains(all, result) {
				all = append(all, result)
			}
		}
	}
	if all == nil {
		return p.fail(&Error{Message: clash})
	}
	return all
}

func (p *arithmetic) sum() amounts {
	total := p.product()
	for {
		sign := 1.0
		if p.accept("-") {
			sign = -1
		} else if !p.accept("+") {
			return total
		}
		total = p.combine(total, p.product(), "That adds quantities of different kinds.", func(a, b amount) (amount, bool) {
			a, b = p.beside(a, b), p.beside(b, a)
			a.si += sign * b.si
			return a, a.dim == b.dim
		})
	}
}

// beside gives a bare term the usual unit of what it is added to.
func (p *arithmetic) beside(term, other amount) amount {
	if !term.bare() || other.dim == (dimension{}) {
		return term
	}
	for _, info := range append([]kindInfo{*p.kind.info()}, kinds...) {
		if usual := info.unit(p.locale.System); usual.dim == other.dim {
			return amount{term.si * usual.SI, usual.dim, usual}
		}
	}
	return term
}

func (p *arithmetic) multiply(lefts, rights amounts, power int) amounts {
	return p.combine(lefts, rights, "Those units are raised too high.", func(a, b amount) (amount, bool) {
		if a.bare() || !b.bare() && b.dim != (dimension{}) && !a.unit.weighs() {
			a.unit = b.unit
		}
		a.si, a.dim = a.si*math.Pow(b.si, float64(power)), a.dim.times(b.dim, power)
		return a, a.dim.modest()
	})
}

func (p *arithmetic) product() amounts {
	last := p.signed()
	units := p.unit()
	total := p.multiply(last, units, 1)
	for divided := false; ; {
		afterBare := last[0].bare() && units[0].bare()
		switch word := p.word(); {
		case p.accept("/"):
			last, units, divided = p.signed(), p.unit(), true
			// A unit after 720/60 is that of the quotient; after 20 kN/100 it is the divisor's.
			whole, divisor := p.multiply(p.multiply(total, last, -1), units, 1), p.multiply(total, p.multiply(last, units, 1), -1)
			if total = divisor; afterBare && units[0].dim != (dimension{}) {
				total = append(whole, divisor...)
			}
			continue
		case p.accept("*"):
		case word == "x":
			p.rest = p.rest[1:]
		case word == "" && !strings.HasPrefix(p.rest, "("):
			return total
		case divided:
			return p.fail(&Error{Message: "That could divide by one factor or by both. Put the divisor in brackets."})
		case !afterBare:
			return p.fail(nil) // 20 mm (0.8 in) is no product
		}
		last, units, divided = p.signed(), p.unit(), false
		total = p.multiply(total, p.multiply(last, units, 1), 1)
	}
}

func (p *arithmetic) signed() amounts {
	if p.accept("-") {
		return p.multiply(p.signed(), bareAmount(-1), 1)
	}
	p.accept("+")
	base := p.atom()
	if !p.accept("^") {
		return base
	}
	return p.raise(base, p.signed())
}

func (p *arithmetic) raise(bases, powers amounts) amounts {
	return p.combine(bases, powers, "That power leaves no unit that I know.", func(a, b amount) (amount, bool) {
		var whole bool
		a.si = math.Pow(a.si, b.si)
		a.dim, whole = a.dim.raised(b.si)
		return a, whole && b.dim == dimension{}
	})
}

func (p *arithmetic) atom() amounts {
	word := p.word()
	p.rest = p.rest[len(word):]
	switch {
	case word == "pi":
		return bareAmount(math.Pi)
	case word == "sqrt":
		return p.raise(p.atom(), bareAmount(1.0/2))
	case word == "cbrt":
		return p.raise(p.atom(), bareAmount(1.0/3))
	case word != "":
		return p.fail(nil)
	case p.accept("("):
		inner := p.sum()
		if !p.accept(")") {
			return p.fail(nil)
		}
		return inner
	case mixedNumber.MatchString(p.rest):
		n, rest, _ := readFraction(p.rest)
		p.rest = rest
		return bareAmount(n.value)
	}
	n, rest, err := readDecimal(p.rest, p.locale.Mark)
	if err != nil && err.Cause == Ambiguous {
		return p.fail(err)
	} else if err != nil || strings.HasPrefix(p.rest, "0x") {
		return p.fail(nil)
	}
	if p.rest = rest; n.mark != UnknownMark {
		p.mark = n.mark
	}
	return bareAmount(n.value)
}

// unit takes the longest unit that comes next, or gives a bare 1.
func (p *arithmetic) unit() amounts {
	found, text, end := bareAmount(1), strings.TrimLeft(p.rest, " "), 0
	for range mostFactors + 2 {
		m := unitWord.FindStringSubmatchIndex(text[end:])
		if m == nil || end == 0 && m[2] > 0 || operatorWord.MatchString(text[end+m[2]:]) {
			break
		}
		end += m[1]
		if meanings := unitMeanings(text[:end]); meanings != nil {
			found, p.rest = nil, text[end:]
			for _, unit := range meanings {
				found = append(found, amount{unit.SI, unit.dim, unit})
			}
		}
	}
	if !found[0].bare() {
		p.units++
	}
	return found
}
