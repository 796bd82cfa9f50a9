package strength

import (
	"cmp"
	"slices"

	"mechbot/parsing"
	"mechbot/solvers"
)

// The terms that [Judge] records, and the idea of a heading over them.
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
	Working = []solvers.Term{
		{Key: "sy", Symbol: "Sy", Name: "Yield strength", Kind: parsing.Stress},
		{Key: "sigma_1", Name: "Largest principal stress", Kind: parsing.Stress, Nature: solvers.Signed},
		{Key: "sigma_2", Name: "Middle principal stress", Kind: parsing.Stress, Nature: solvers.Signed},
		{Key: "sigma_3", Name: "Least principal stress", Kind: parsing.Stress, Nature: solvers.Signed},
	}
	Idea = solvers.Idea{Stage: "Failure", Heading: "Failure theories",
		Says: "Put the three principal stresses in order, with their signs. Each theory makes one stress of them, to compare with the yield strength."}
)

// Judge orders the principal stresses under three keys and, if there is a yield strength, applies each theory.
func Judge(w solvers.Worksheet, principal ...string) {
	slices.SortStableFunc(principal, func(a, b string) int { return cmp.Compare(w.Value(b), w.Value(a)) })
	for i, key := range []string{"sigma_1", "sigma_2", "sigma_3"} {
		w.Step(key, principal[i])
	}
	shear := w.Step("tau_max", "(sigma_1 - sigma_3) / 2")
	w.Step("sigma_vm", "sqrt(((sigma_1 - sigma_2)^2 + (sigma_2 - sigma_3)^2 + (sigma_3 - sigma_1)^2) / 2)")
	if Yield(w); !w.Has("sy") || shear == 0 {
		return
	}
	w.Step("n_shear", "sy / (2 * tau_max)")
	if w.Step("n_mises", "sy / sigma_vm") < 1 {
		w.Warn("The von Mises stress, {sigma_vm}, is above the yield strength.")
	}
	w.Step("n_normal", "sy / max(abs(sigma_1), abs(sigma_3))")
	assumePoisson(w)
	w.Step("n_strain", "sy / max(abs(sigma_1 - nu * (sigma_2 + sigma_3)), abs(sigma_3 - nu * (sigma_1 + sigma_2)))")
	w.Step("n_energy", "sy / sqrt(sigma_1^2 + sigma_2^2 + sigma_3^2 - 2 * nu * (sigma_1 * sigma_2 + sigma_2 * sigma_3 + sigma_3 * sigma_1))")
}
