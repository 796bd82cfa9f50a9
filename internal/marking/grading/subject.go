package grading

import (
	"regexp"
	"slices"
	"strings"

	"mechbot/parsing"
	"mechbot/solvers"
)

// subject is what a header asks for, apart from where or why: the "primary shear stress" of
// "Primary shear stress at A". A header can hold a result's name and still ask for something else.
type subject struct {
	noun       string // the last word that names a kind of quantity, if any
	qualifiers []string
	question   bool // to be answered yes or no
}

var nounKinds = map[string][]parsing.Kind{
	"stress": {parsing.Stress}, "pressure": {parsing.Stress}, "strength": {parsing.Stress},
	"force": {parsing.Force, parsing.ForcePerLength}, "load": {parsing.Force, parsing.ForcePerLength},
	"tension": {parsing.Force}, "stiffness": {parsing.ForcePerLength},
	"torque": {parsing.Moment}, "moment": {parsing.Moment}, "power": {parsing.Power},
	"speed": {parsing.Spin, parsing.Velocity}, "velocity": {parsing.Spin, parsing.Velocity},
	"size": {parsing.Length}, "width": {parsing.Length}, "thickness": {parsing.Length}, "distance": {parsing.Length},
	"diameter": {parsing.Length}, "length": {parsing.Length}, "area": {parsing.Area}, "angle": {parsing.Angle},
	"factor": {parsing.Number}, "fos": {parsing.Number}, "ratio": {parsing.Number}, "efficiency": {parsing.Fraction},
	// No kind is enough for these: only a result that is called so.
	"radius": nil, "margin": nil, "deflection": nil, "twist": nil, "elongation": nil, "strain": nil, "loss": nil, "lost": nil,
	"location": nil, "position": nil, "direction": nil, "sense": nil, "change": nil, "increase": nil, "decrease": nil, "difference": nil,
	"percentage": nil, "fraction": nil, "error": nil, "cost": nil, "life": nil,
}

// qualifiers make another quantity of the same kind.
var qualifiers = strings.Fields(`primary secondary direct bending torsional axial radial tangential centrifugal
	allowable equivalent principal initial unit polar inner collar vertical horizontal angular pulley`)

func isQualifier(word string) bool { return slices.Contains(qualifiers, word) }

var (
	subjectEnd = regexp.MustCompile(`(?i)\s(?:of|on|at|in|for|to|by|per|with|from|against|about|under|when|if|using|that)\s|[(\[,]`)
	yesOrNo    = regexp.MustCompile(`(?i)^(?:is|are|does|do|will)\s`)
	// lateQualifier matches a word that changes the quantity from beyond the subject's end.
	lateQualifier = regexp.MustCompile(`\b(?:(inertia|relative|larger)|due to (\w+)|(vertical|horizontal) (?:plane|direction))\b`)
	twoThings     = regexp.MustCompile(`(?i)\s(?:and|or)\s`)
)

// subjectOf passes over a title or an instruction that a colon sets apart: "Power screw: efficiency".
func subjectOf(header string) (s subject) {
	for _, part := range slices.Backward(strings.Split(header, ": ")) {
		if s = readSubject(part); s.noun != "" || s.qualifiers != nil {
			break
		}
	}
	return s
}

func readSubject(text string) subject {
	s, start := subject{question: yesOrNo.MatchString(text)}, subjectEnd.Split(text, 2)[0]
	if twoThings.MatchString(start) {
		return s
	}
	for word := range strings.FieldsSeq(words(start)) {
		if word == "ratio" && s.noun != "" {
			s.qualifiers = append(s.qualifiers, s.noun) // a velocity ratio is not a tension ratio
		}
		if _, ok := nounKinds[word]; ok {
			s.noun = word
		} else if isQualifier(word) {
			s.qualifiers = append(s.qualifiers, word)
		}
	}
	for _, m := range lateQualifier.FindAllStringSubmatch(words(text), -1) {
		s.qualifiers = append(s.qualifiers, m[1]+m[2]+m[3])
	}
	return s
}

func vocabulary(r solvers.Result) []string {
	return strings.Fields(words(strings.Join(namesOf(r), " ")))
}

// measures reports whether a result is the kind of quantity asked for.
func (s subject) measures(r solvers.Result) bool {
	if r.Nature == solvers.YesNo {
		return s.noun == "" || s.question
	}
	return s.noun == "" || slices.Contains(nounKinds[s.noun], r.Kind) || slices.Contains(vocabulary(r), s.noun)
}

// fits reports whether a result is of that kind, and goes by each of the qualifiers.
func (s subject) fits(r solvers.Result) bool {
	return s.measures(r) && len(without(s.qualifiers, vocabulary(r))) == 0
}

// allowsSymbol trusts a key in a header, unless it is also an ordinary word, or a
// lone letter, which means different things in different books.
func (s subject) allowsSymbol(r solvers.Result) bool {
	if len(r.Key) == 1 {
		return s.measures(r)
	}
	return !slices.Contains(strings.Fields(words(r.Name)), r.Key) || s.fits(r)
}
