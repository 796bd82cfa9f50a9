// Package strength holds materials, and the theories of failure.
package strength

import (
	"maps"
	"slices"
	"strings"

	"mechbot/parsing"
	"mechbot/parsing/phrase"
	"mechbot/solvers"
)

// SteelSource is where the strengths were published. They were checked against
// two independent public transcriptions of the table, not the book's own page.
const SteelSource = "Shigley's Mechanical Engineering Design, Table A-20"

// Steels holds the yield and ultimate strengths, in MPa, of hot-rolled and cold-drawn AISI carbon steels.
var Steels = map[string]struct{ Yield, Ultimate float64 }{
	"1006 HR": {170, 300}, "1006 CD": {280, 330}, "1010 HR": {180, 320}, "1010 CD": {300, 370},
	"1015 HR": {190, 340}, "1015 CD": {320, 390}, "1018 HR": {220, 400}, "1018 CD": {370, 440},
	"1020 HR": {210, 380}, "1020 CD": {390, 470}, "1030 HR": {260, 470}, "1030 CD": {440, 520},
	"1035 HR": {270, 500}, "1035 CD": {460, 550}, "1040 HR": {290, 520}, "1040 CD": {490, 590},
	"1045 HR": {310, 570}, "1045 CD": {530, 630}, "1050 HR": {340, 620}, "1050 CD": {580, 690},
	"1060 HR": {370, 680}, "1080 HR": {420, 770}, "1095 HR": {460, 830},
}

var (
	steelNames = slices.Sorted(maps.Keys(Steels))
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
			phrase.Suggestion(text, steelNames) + " For any other material, give its strength as sy."}
}

// Stress is the type of a strength.
var Stress = solvers.Positive(parsing.Stress).Usually(5e6, 3e9)

// Options that several solvers share.
var (
	Material = solvers.Option{Name: "material", Help: "A steel by name, such as 1045 CD, for its strength", Type: steelType, Example: "1045 CD", Aliases: []string{"steel"}}
	Modulus  = solvers.Option{Name: "modulus", Key: "E", Help: "Young's modulus", Default: "207 GPa", Example: "200 GPa", Aliases: []string{"e"},
		Type: solvers.Positive(parsing.Stress).Usually(1e9, 7e11)}
	Poisson = solvers.Option{Name: "poisson", Key: "nu", Help: "Poisson's ratio", Default: "0.3", Example: "0.29", Aliases: []string{"nu"},
		Type: solvers.NonNegative(parsing.Number).Where(func(nu float64) bool { return nu <= 0.5 }, "at most 0.5")}
)

// Yield records sy from the material, unless it is given.
func Yield(w solvers.Worksheet) {
	if name := w.Option(Material.Name).Word; name != "" && !w.Has("sy") {
		w.Pick("sy", Steels[name].Yield*1e6, "of AISI "+name+" steel")
		w.Assume("AISI " + name + " steel: Sy = {sy} (" + SteelSource + ").")
	}
}

// AssumeModulus says so if the modulus is the default.
func AssumeModulus(w solvers.Worksheet) {
	if !w.Typed(Modulus.Name) {
		w.Assume("The modulus is that of steel, {E}.")
	}
}

// AssumeElastic states both defaults.
func AssumeElastic(w solvers.Worksheet) {
	AssumeModulus(w)
	AssumePoisson(w)
}

// AssumePoisson says so if Poisson's ratio is the default.
func AssumePoisson(w solvers.Worksheet) {
	if !w.Typed(Poisson.Name) {
		w.Assume("Poisson's ratio is {nu}.")
	}
}
