package bolts

import (
	"mechbot/solvers"
	"mechbot/solvers/internal/eccentric"
)

var ideas = []solvers.Idea{
	eccentric.Idea(),
	{Stage: "Centroid", Heading: "Centroid",
		Says: "The plate turns about the centroid of the bolts, so measure everything from there. " +
			"Equal bolts count equally, and symmetry may save you the sum.",
		Forms: map[string]string{
			"x_c": "x_c = Σ xᵢ/N",
			"y_c": "y_c = Σ yᵢ/N",
		}},
	{Stage: "Primary and secondary shear", Heading: "Primary shear",
		Says: "The force alone would slide the plate, moving every bolt alike, so the bolts share it equally."},
	{Stage: "Primary and secondary shear", Heading: "Distances",
		Says: "How well the group resists turning depends on how far its bolts are from the centroid.",
		Forms: map[string]string{
			"sum_r2": "Σr² = r₁² + r₂² + …, over the bolts in place",
		}},
	{Stage: "Primary and secondary shear", Heading: "Secondary shear",
		Says: "The moment alone would turn the plate, moving far bolts most. " +
			"So each takes a force in proportion to its radius, and at right angles to it."},
	{Stage: "The worst bolt", Heading: "Force on each",
		Says: "Draw both shears at each bolt and add them as vectors. " +
			"Look for the worst bolt where the secondary shear is large and most nearly in line with the primary.",
		Forms: map[string]string{
			"theta_#": "cos θᵢ = ±((xᵢ − x_c)·sin α − (yᵢ − y_c)·cos α)/rᵢ, with + if the moment is anticlockwise",
			"F_#":     "Fᵢ = √(F_direct² + Fsᵢ² + 2·F_direct·Fsᵢ·cos θᵢ)",
			"F_max":   "F_max = the greatest Fᵢ",
		}},
	{Stage: "The worst bolt", Heading: "What the removal",
		Says: "Taking a bolt out moves the centroid too, so the comparison needs the whole method again.",
		Forms: map[string]string{
			"F_intact": "Repeat the stages with every bolt in place.",
		}},
	{Stage: "Strength", Heading: "Allowable stress",
		Says: "The bolts are sheared, and a metal yields in shear at a lower stress than in tension."},
	{Stage: "Strength", Heading: "Size needed",
		Says: "All the bolts are one size, so the worst one sets it. Its force is spread over every section that would have to be cut.",
		Forms: map[string]string{
			"d_std":  "d_std = the smallest standard bolt that is large enough",
			"d_root": "Look up the thread's minor diameter.",
		}},
	{Stage: "Strength", Heading: "Checking",
		Says:  "Spread the worst bolt's force over the area that would have to be cut, and compare that stress with the limit.",
		Forms: map[string]string{"d_s": "d_s = the diameter where the bolt is cut: its shank, or the root of its thread"}},
	{Stage: "Strength", Heading: "Bearing",
		Says: "The bolt also presses on the side of its hole. Take that force over the hole's projected area."},
}
