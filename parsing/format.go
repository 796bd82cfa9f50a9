package parsing

import (
	"math"
	"strconv"
	"strings"
)

// shownFigures is the number of significant figures that a reply prints.
const shownFigures = 4

// Format prints an SI value of this kind to four significant figures, in the unit that [Kind.UnitFor] picks.
func (k Kind) Format(si float64, system System) string {
	switch k {
	case Count:
		return Unit{SI: 1}.Format(si, 12)
	case Fraction:
		return Unit{Symbol: "%", SI: 0.01}.Format(si, shownFigures)
	default:
		return k.UnitFor(si, system).Format(si, shownFigures)
	}
}

// Format prints an SI value in this unit, rounded to the given significant figures.
// What it prints, ParseQuantity reads.
func (u Unit) Format(si float64, figures int) string {
	text := formatNumber((si-u.zero)/u.SI, figures)
	switch {
	case u.Symbol == "" || u.Symbol == "°" || u.Symbol == "%":
		return text + u.Symbol
	case strings.HasPrefix(u.Symbol, "1/"):
		return text + u.Symbol[1:]
	}
	return text + " " + u.Symbol
}

var raised = strings.NewReplacer("-", "⁻", "0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹")

func formatNumber(value float64, figures int) string {
	if value == 0 {
		return "0"
	}
	sign := ""
	if value < 0 {
		sign = "−"
	}
	scientific := strconv.FormatFloat(math.Abs(value), 'e', figures-1, 64)
	mantissa, powerText, _ := strings.Cut(scientific, "e")
	power, _ := strconv.Atoi(powerText)
	if power >= 6 || power < -4 {
		return sign + strconv.FormatFloat(digits(mantissa), 'f', -1, 64) + "×10" + raised.Replace(strconv.Itoa(power))
	}
	return sign + strconv.FormatFloat(digits(scientific), 'f', -1, 64)
}
