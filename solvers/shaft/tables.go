package shaft

import (
	"maps"
	"math"
	"slices"
	"strings"

	"mechbot/parsing"
	"mechbot/parsing/phrase"
	"mechbot/solvers"
)

// steelSource is where the strengths were published. They were checked against
// two independent public transcriptions of the table, not the book's own page.
const steelSource = "Shigley's Mechanical Engineering Design, Table A-20"

// steels holds the yield and ultimate strengths, in MPa, of hot-rolled and cold-drawn AISI carbon steels.
var steels = map[string]struct{ sy, su float64 }{
	"1006 HR": {170, 300}, "1006 CD": {280, 330}, "1010 HR": {180, 320}, "1010 CD": {300, 370},
	"1015 HR": {190, 340}, "1015 CD": {320, 390}, "1018 HR": {220, 400}, "1018 CD": {370, 440},
	"1020 HR": {210, 380}, "1020 CD": {390, 470}, "1030 HR": {260, 470}, "1030 CD": {440, 520},
	"1035 HR": {270, 500}, "1035 CD": {460, 550}, "1040 HR": {290, 520}, "1040 CD": {490, 590},
	"1045 HR": {310, 570}, "1045 CD": {530, 630}, "1050 HR": {340, 620}, "1050 CD": {580, 690},
	"1060 HR": {370, 680}, "1080 HR": {420, 770}, "1095 HR": {460, 830},
}

var (
	steelNames = slices.Sorted(maps.Keys(steels))
	steelWords = strings.NewReplacer("AISI", "", "SAE", "", "STEEL", "", "HOT", "H", "ROLLED", "R", "COLD", "C", "DRAWN", "D",
		" ", "", "-", "", "_", "", ",", "", "(", "", ")", "")
	steelType = solvers.Type{About: "a steel: " + phrase.Or(steelNames), Choices: steelNames, Read: readSteel}
)

func readSteel(text string, _ parsing.Locale) (solvers.Value, error) {
	typed := steelWords.Replace(strings.ToUpper(text))
	for _, name := range steelNames {
		switch grade, finish := name[:4], name[5:]; {
		case typed == grade+finish || typed == finish+grade:
			return solvers.Value{Word: name, Shown: name}, nil
		case typed == grade && finish == "HR":
			return solvers.Value{Word: name, Shown: name, Warnings: []string{
				text + " names no finish, so it is taken as hot-rolled, the weaker. For cold-drawn, add CD."}}, nil
		}
	}
	return solvers.Value{}, &parsing.Error{Quote: text,
		Message: "I know the AISI carbon steels from 1006 to 1095, hot-rolled (HR) or cold-drawn (CD)." +
			phrase.Suggestion(text, steelNames) + " For any other material, give sy and su."}
}

const standardSizesText = "whole millimetres to 12, then 14, 16, 18, 20, 22, 25, 28, 30, 32, 35, then steps of 5 mm to 110 and of 10 mm beyond; " +
	"in inches, sixteenths to 1, eighths to 3 and quarters beyond"

// standardDiameter returns the first standard size that is at least d.
func standardDiameter(d float64, system parsing.System) float64 {
	unit := parsing.Length.Unit(system).SI
	size := d / unit * (1 - 1e-9)
	upTo := func(step float64) float64 { return math.Ceil(size/step) * step * unit }
	if system == parsing.US {
		switch {
		case size <= 1:
			return upTo(1.0 / 16)
		case size <= 3:
			return upTo(1.0 / 8)
		}
		return upTo(1.0 / 4)
	}
	if size <= 12 {
		return upTo(1)
	}
	for _, standard := range []float64{14, 16, 18, 20, 22, 25, 28, 30, 32} {
		if size <= standard {
			return standard * unit
		}
	}
	if size <= 110 {
		return upTo(5)
	}
	return upTo(10)
}
