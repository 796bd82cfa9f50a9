package joint

import (
	"slices"
	"strings"

	"mechbot/parsing"
	"mechbot/parsing/phrase"
	"mechbot/solvers"
)

// grade is a bolt material. Sizes and strengths are in inches and kpsi, or in mm and MPa.
type grade struct {
	name     string
	system   parsing.System
	smallest float64
	rows     []gradeRow
}

// gradeRow holds the minimum strengths up to a size. An endurance strength of 0 is not tabulated.
type gradeRow struct{ upTo, proof, tensile, endurance float64 }

// The SAE and ASTM rows were checked against Shigley and Mischke's tables as Missouri S&T
// reprints them, the ISO rows against two transcriptions of Shigley's Table 8-11, the common
// grades and class 8.8 below M16 against Bolt Depot's chart, and the endurance strengths against
// Shigley's Table 8-17, whose figure for class 8.8 starts at M16. The standards themselves were not
// opened. ISO 898-1 puts M16 itself in the lower row of 8.8; the textbook and the chart do not.
var grades = []grade{
	{"ISO 4.6", parsing.SI, 1.6, []gradeRow{{39, 225, 400, 0}}},
	{"ISO 4.8", parsing.SI, 1.6, []gradeRow{{39, 310, 420, 0}}},
	{"ISO 5.8", parsing.SI, 1.6, []gradeRow{{39, 380, 520, 0}}},
	{class88, parsing.SI, 1.6, []gradeRow{{15.9, 580, 800, 129}, {39, 600, 830, 129}}},
	{"ISO 9.8", parsing.SI, 1.6, []gradeRow{{16, 650, 900, 140}}},
	{"ISO 10.9", parsing.SI, 1.6, []gradeRow{{39, 830, 1040, 162}}},
	{"ISO 12.9", parsing.SI, 1.6, []gradeRow{{39, 970, 1220, 190}}},
	{"SAE 1", parsing.US, 0.25, []gradeRow{{1.5, 33, 60, 0}}},
	{"SAE 2", parsing.US, 0.25, []gradeRow{{0.75, 55, 74, 0}, {1.5, 33, 60, 0}}},
	{"SAE 4", parsing.US, 0.25, []gradeRow{{1.5, 65, 115, 0}}},
	{"SAE 5", parsing.US, 0.25, []gradeRow{{1, 85, 120, 18.6}, {1.5, 74, 105, 16.3}}},
	{"SAE 5.2", parsing.US, 0.25, []gradeRow{{1, 85, 120, 0}}},
	{"SAE 7", parsing.US, 0.25, []gradeRow{{1.5, 105, 133, 20.6}}},
	{"SAE 8", parsing.US, 0.25, []gradeRow{{1.5, 120, 150, 23.2}}},
	{"SAE 8.2", parsing.US, 0.25, []gradeRow{{1, 120, 150, 0}}},
	{"ASTM A307", parsing.US, 0.25, []gradeRow{{1.5, 33, 60, 0}}},
	{"ASTM A325", parsing.US, 0.5, []gradeRow{{1, 85, 120, 0}, {1.5, 74, 105, 0}}},
	{"ASTM A449", parsing.US, 0.25, []gradeRow{{1, 85, 120, 0}, {1.5, 74, 105, 0}, {3, 55, 90, 0}}},
	{"ASTM A490", parsing.US, 0.5, []gradeRow{{1.5, 120, 150, 0}}},
}

const class88 = "ISO 8.8"

func gradeNamed(name string) (grade, bool) {
	i := slices.IndexFunc(grades, func(g grade) bool { return g.name == name })
	if i < 0 {
		return grade{}, false
	}
	return grades[i], true
}

// rowFor returns the row for a diameter in metres, or else the nearest row and false.
func (g grade) rowFor(diameter float64) (gradeRow, bool) {
	const slack = 1e-6
	size := diameter / parsing.Length.Unit(g.system).SI
	for _, row := range g.rows {
		if size <= row.upTo+slack {
			return row, size >= g.smallest-slack
		}
	}
	return g.rows[len(g.rows)-1], false
}

// pascals converts a strength of the grade's table.
func (g grade) pascals(strength float64) float64 {
	if g.system == parsing.US {
		strength *= 1000
	}
	return strength * parsing.Stress.Unit(g.system).SI
}

// gradeType goes by the number alone, since no two standards share one.
func gradeType() solvers.Type {
	bare := strings.NewReplacer("sae", "", "j429", "", "iso", "", "astm", "", "metric", "", "property", "", "class", "",
		"grade", "", "gr.", "", "gr", "", " ", "", "-", "", ",", ".")
	names := make([]string, len(grades))
	for i, g := range grades {
		names[i] = g.name
	}
	return solvers.Type{About: phrase.Or(names), Choices: names, Read: func(text string, _ parsing.Locale) (solvers.Value, error) {
		typed := bare.Replace(strings.ToLower(text))
		for _, name := range names {
			if bare.Replace(strings.ToLower(name)) == typed {
				return solvers.Value{Word: name, Shown: name}, nil
			}
		}
		return solvers.Value{}, &parsing.Error{Quote: text, Message: "I know " + phrase.And(names) + ". For any other, give sp and su."}
	}}
}
