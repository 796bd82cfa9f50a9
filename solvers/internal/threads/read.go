package threads

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"mechbot/parsing"
	"mechbot/parsing/phrase"
	"mechbot/solvers"
)

const number = `(\d{1,3}(?:\.\d{1,5})?|\.\d{1,5})`

var (
	spelling = strings.NewReplacer("×", "x", "*", "x", "–", "-", "—", "-", "−", "-", "‑", "-", "⁄", "/", ",", ".",
		"″", `"`, "”", `"`, "''", `"`, "no.", "#", "¼", " 1/4", "½", " 1/2", "¾", " 3/4", "⅛", " 1/8", "⅜", " 3/8", "⅝", " 5/8", "⅞", " 7/8")
	// Both may end in a tolerance class, which changes no basic dimension.
	metricName = regexp.MustCompile(`^m[ -]?` + number + `(?: ?[x-] ?` + number + `)?(?: ?mm)?(?: ?(coarse|fine))?(?:[ -]+(?:\d[e-h]){1,2})?$`)
	// Its groups: #, whole inches, numerator, denominator, a plain size, an inch sign, threads per inch, series.
	unifiedName = regexp.MustCompile(`^(# ?)?(?:(?:(\d)[ -])?(\d{1,2})/(\d{1,2})|` + number + `)( ?(?:"|inch|in\.?))?` +
		`(?:(?: ?[x-] ?| )` + number + `(?: ?tpi)?)?(?:[ -]*(unr?c|unr?f|unef|uns|unr?|nc|nf|coarse|fine))?(?:[ -]+[123][ab])?$`)
)

// Type accepts a thread's name. The value's Word is the name as Parse reads it back.
// A bare diameter is refused, so Type().Or(a length) takes either.
func Type() solvers.Type {
	return solvers.Type{About: "a thread, such as M12, M8x1 or 1/2-13 UNC", Choices: choices(),
		Read: func(text string, _ parsing.Locale) (solvers.Value, error) {
			t, err := Parse(text)
			return solvers.Value{Word: t.Name, Shown: t.Name}, err
		}}
}

// choices puts the sizes of most problems first.
func choices() []string {
	var usual, others []string
	for _, system := range []parsing.System{parsing.SI, parsing.US} {
		for _, s := range sizes(system) {
			for _, spacing := range []float64{s.coarse, s.fine} {
				if spacing == 0 {
					continue
				}
				t := s.thread(system, spacing)
				if name := strings.ReplaceAll(t.Name, "×", "x"); s.preferred && spacing == s.coarse && t.Diameter >= 5*mm && t.Diameter <= 36*mm {
					usual = append(usual, name)
				} else {
					others = append(others, name)
				}
			}
		}
	}
	return slices.Concat(usual, others)
}

// Parse reads M12, m8x1.25, M8 × 1, 1/2-13, 1/2 UNF, 1 1/4-7 UNC or #10-24. The error is a *parsing.Error.
func Parse(text string) (t Thread, err error) {
	plain := strings.Join(strings.Fields(spelling.Replace(strings.ToLower(text))), " ")
	var why string
	if m := metricName.FindStringSubmatch(plain); m != nil {
		t, why = readMetric(value(m[1]), m[2], m[3])
	} else if m := unifiedName.FindStringSubmatch(plain); m != nil && m[1]+m[7]+m[8] != "" {
		t, why = readUnified(unifiedDiameter(m), m[7], m[8])
	} else {
		why = "A thread is written like M12, M8x1, 1/2-13 UNC, 1/2 UNF or #10-24." + phrase.Suggestion(text, choices())
	}
	if why != "" {
		return Thread{}, &parsing.Error{Quote: text, Message: why}
	}
	return t, nil
}

// value reads digits that a pattern has matched; none give 0.
func value(digits string) float64 {
	x, _ := strconv.ParseFloat(digits, 64)
	return x
}

func unifiedDiameter(m []string) float64 {
	if m[3] != "" {
		return value(m[2]) + value(m[3])/max(1, value(m[4]))
	}
	// Without its #, a numbered size shows in its threads: 10-24 and 1-64, but 1-8.
	n, count := value(m[5]), value(m[7])
	numbered := m[6] == "" && (count >= 40 || n > 4 || n == 0)
	if n == math.Trunc(n) && (m[1] != "" || numbered) {
		return 0.06 + 0.013*n
	}
	return n
}

func readMetric(diameter float64, pitch, series string) (Thread, string) {
	s, ok := sizeOf(parsing.SI, diameter)
	if !ok && (pitch == "" || diameter < 1) {
		return Thread{}, noSuchSize(parsing.SI, diameter)
	}
	if !ok {
		s = size{name: "M" + decimal(diameter), diameter: diameter}
	}
	coarsest := cmp.Or(s.coarse, min(8, diameter/4))
	switch p := value(pitch); {
	case pitch == "" && series == "fine" && s.fine == 0:
		return Thread{}, "I know no fine pitch for " + s.name + ". Give the pitch, as in M8x1."
	case pitch == "" && series == "fine":
		return s.thread(parsing.SI, s.fine), ""
	case pitch == "":
		return s.thread(parsing.SI, s.coarse), ""
	case p < 0.1 || p > coarsest:
		return Thread{}, "The number after the × is the pitch, not the bolt's length: for " + s.name + " it lies between 0.1 and " + decimal(coarsest) + " mm."
	case ok && series != "" && (series == "coarse") != (p == s.coarse):
		return Thread{}, "The pitch and the word " + series + " disagree: the coarse pitch of " + s.name + " is " + decimal(s.coarse) + " mm."
	}
	return s.thread(parsing.SI, value(pitch)), ""
}

// constantPitch is the threads per inch of the UN and extra-fine series; 14 is the older fine thread of 1 in.
var constantPitch = []float64{4, 6, 8, 12, 14, 16, 18, 20, 24, 28, 32}

func readUnified(diameter float64, perInch, series string) (Thread, string) {
	s, ok := sizeOf(parsing.US, diameter)
	if !ok {
		return Thread{}, noSuchSize(parsing.US, diameter)
	}
	count, named := value(perInch), cmp.Or(s.coarse, s.fine)
	fine := slices.Contains([]string{"unf", "unrf", "nf", "fine"}, series)
	coarse := slices.Contains([]string{"unc", "unrc", "nc", "coarse"}, series)
	if fine {
		named = s.fine
	} else if coarse {
		named = s.coarse
	}
	if perInch == "" && (fine || coarse || series == "") {
		count = named
	}
	standard := count == s.coarse || count == s.fine || count > cmp.Or(s.coarse, s.fine) && slices.Contains(constantPitch, count)
	olderFine := fine && s.diameter == 1 && count == 14
	if count == 0 || !standard || (fine || coarse) && count != named && !olderFine {
		var names []string
		for _, spacing := range []float64{s.coarse, s.fine} {
			if spacing != 0 {
				names = append(names, s.thread(parsing.US, spacing).Name)
			}
		}
		return Thread{}, "That size has no such thread. Did you mean " + phrase.Or(names) + "?"
	}
	return s.thread(parsing.US, count), ""
}

func noSuchSize(system parsing.System, diameter float64) string {
	table := sizes(system)
	above, _ := slices.BinarySearchFunc(table, diameter, func(s size, d float64) int { return cmp.Compare(s.diameter, d) })
	var names []string
	for _, s := range table[max(0, above-1):min(len(table), above+1)] {
		names = append(names, s.thread(system, cmp.Or(s.coarse, s.fine)).Name)
	}
	return "That is not a standard size. Did you mean " + phrase.Or(names) + "?"
}
