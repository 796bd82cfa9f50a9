package strength

import (
	"cmp"
	"slices"
	"strings"

	"mechbot/parsing"
	"mechbot/solvers"
)

// The terms of the theories, and the idea of a heading over them.
var (
	Results = []solvers.Term{
		{Key: "tau_max", Name: "Maximum shear stress", Kind: parsing.Stress, Nature: solvers.Reaction, Aliases: []string{"max shear"}},
		{Key: "sigma_vm", Symbol: "σ′", Name: "Von Mises stress", Kind: parsing.Stress},
		{Key: "n_shear", Name: "Factor of safety by maximum shear", Aliases: []string{"Tresca"}},
		{Key: "n_mises", Name: "Factor of safety by von Mises", Aliases: []string{"distortion energy"}},
		{Key: "n_normal", Name: "Factor of safety by maximum normal stress"},
		{Key: "n_strain", Name: "Factor of safety by maximum strain"},
		{Key: "n_energy", Name: "Factor of safety by strain energy"},
	}
	Principal = []solvers.Term{
		{Key: "sigma_1", Name: "Largest principal stress", Kind: parsing.Stress, Nature: solvers.Signed},
		{Key: "sigma_2", Name: "Middle principal stress", Kind: parsing.Stress, Nature: solvers.Signed},
		{Key: "sigma_3", Name: "Least principal stress", Kind: parsing.Stress, Nature: solvers.Signed},
	}
	Idea = solvers.Idea{Stage: "Failure", Heading: "Failure theories",
		Says: "Put the three principal stresses in order, with their signs. Each theory makes one stress of them, to compare with the yield strength."}
)

// State is formulas for three principal stresses in order, or keys.
type State struct{ Most, Middle, Least string }

// Ordered is what [Order] records.
var Ordered = State{"sigma_1", "sigma_2", "sigma_3"}

// InPlane is the state of one normal stress with a shear, whose principal stresses lie either side of zero.
func InPlane(most, least string) State { return State{most, "0", least} }

// Formulas on the [Ordered] state.
const (
	MaxShear = "(sigma_1 - sigma_3) / 2"
	VonMises = "sqrt(((sigma_1 - sigma_2)^2 + (sigma_2 - sigma_3)^2 + (sigma_3 - sigma_1)^2) / 2)"
)

// Order records three principal stresses from the largest down.
func Order(w solvers.Worksheet, principal ...string) {
	slices.SortStableFunc(principal, func(a, b string) int { return cmp.Compare(w.Try(b), w.Try(a)) })
	for i, term := range Principal {
		w.Step(term.Key, principal[i])
	}
}

// Theory gives a factor of safety, under the key n_ + Key.
type Theory struct{ Key, Name, factor string }

// Theories lists them, as they are with both tension and compression. The last two are for a material that is stronger in compression.
var Theories = []Theory{
	{"shear", "maximum shear", "St / (sigma_1 - sigma_3)"},
	{"mises", "von Mises", "St / " + VonMises},
	{"normal", "maximum normal stress", "min(St / sigma_1, Sc / abs(sigma_3))"},
	{"strain", "maximum strain", "St / max(abs(sigma_1 - nu * (sigma_2 + sigma_3)), abs(sigma_3 - nu * (sigma_1 + sigma_2)))"},
	{"energy", "strain energy", "St / sqrt(sigma_1^2 + sigma_2^2 + sigma_3^2 - 2 * nu * (sigma_1 * sigma_2 + sigma_2 * sigma_3 + sigma_3 * sigma_1))"},
	{"coulomb", "Coulomb-Mohr", "1 / (sigma_1 / St - sigma_3 / Sc)"},
	{"mohr", "modified Mohr", "1 / (sigma_1 / St - (sigma_1 + sigma_3) / Sc)"},
}

// Find returns the theory with that key.
func Find(key string) Theory {
	return Theories[slices.IndexFunc(Theories, func(t Theory) bool { return t.Key == key })]
}

// Formula returns the factor of safety for a state, given the keys of the strengths.
// On the [Ordered] state it uses tau_max and sigma_vm, which must be on the worksheet.
func (t Theory) Formula(w solvers.Worksheet, s State, tension, compression string) string {
	factor, bySign := t.factor, strings.Contains(t.factor, "Sc")
	var most, least float64
	if bySign {
		most, least = w.Try(s.Most), w.Try(s.Least)
	}
	switch {
	case s == Ordered && t.Key == "shear":
		factor = "St / (2 * tau_max)"
	case s == Ordered && t.Key == "mises":
		factor = "St / sigma_vm"
	case bySign && most <= 0:
		factor = "Sc / abs(sigma_3)"
	case bySign && (least >= 0 || t.Key == "mohr" && most >= -least):
		factor = "St / sigma_1"
	}
	for _, swap := range [][2]string{{"St", tension}, {"Sc", compression}, {"sigma_1", s.Most}, {"sigma_2", s.Middle}, {"sigma_3", s.Least}} {
		factor = strings.ReplaceAll(factor, swap[0], swap[1])
	}
	return factor
}
