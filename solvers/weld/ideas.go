package weld

import (
	"mechbot/solvers"
	"mechbot/solvers/internal/eccentric"
)

const (
	compared     = "Work out the resultant force per length at each such point, as in the next stage, and keep the greatest."
	legToSpecify = "leg_std = the leg rounded up to a standard size, and at least the smallest practical one"
)

var ideas = []solvers.Idea{
	eccentric.Idea(),
	{Stage: "The welds as lines", Heading: "Length and centroid",
		Says: "Treat each weld as a line, so that loads become forces per length and the size can wait until last. " +
			"The centroid is the mean of the welds' middles, weighted by length.",
		Forms: map[string]string{
			"L":   "L = Σ Lᵢ",
			"x_c": "x_c = Σ Lᵢ·xᵢ/L",
			"y_c": "y_c = Σ Lᵢ·yᵢ/L",
		}},
	{Stage: "The welds as lines", Heading: "Polar moment",
		Says: "The polar moment is the group's resistance to twisting. " +
			"Take each weld about its own middle, then move it to the centroid by the parallel-axis theorem.",
		Forms: map[string]string{
			"Ju": "Ju = Σ Jᵢ",
		}},
	{Stage: "Bending", Heading: "Bending moments",
		Says: "A force that stands out from the plane of the welds also tries to peel the part off. Its arm is the distance from that plane."},
	{Stage: "Bending", Heading: "Second moments",
		Says: "Bending is resisted by the second moment about the axis of bending, and not by the polar moment.",
		Forms: map[string]string{
			"Ix":  "Ix = Σ Ixᵢ",
			"Iy":  "Iy = Σ Iyᵢ",
			"Ixy": "Ixy = Σ Ixyᵢ, which is zero if the group is symmetric about x or y",
		}},
	{Stage: "Bending", Heading: "Principal axes",
		Says: "M·c/I holds only about a principal axis. Turn the axes until the product moment vanishes, and resolve the moment along them."},
	{Stage: "The worst point", Heading: "The worst point",
		Says: "The load per length changes along the welds. Try each end of a straight weld, and on a circle look where the parts line up. " +
			"Direction counts as much as distance.",
		Forms: map[string]string{
			"fp_x": compared,
			"fp_y": compared,
			"fn_#": compared,
			"fe_#": compared,
			"x_w":  compared,
			"y_w":  compared,
		}},
	{Stage: "Force per length", Heading: "Force per length",
		Says: "With no moment, every part of the welds carries an equal share of the load."},
	{Stage: "Force per length", Heading: "Forces per length",
		Says: "A force spreads evenly along the welds, while a moment loads them in proportion to distance. Add the parts as vectors: " +
			"squares add only for parts at right angles.",
		Forms: map[string]string{
			"theta": "cos θ = ±((x_w − x_c)·sin α − (y_w − y_c)·cos α)/r, with + if the moment is anticlockwise",
		}},
	{Stage: "Size and strength", Heading: "The leg that",
		Says: "A fillet fails across its throat, which is narrower than its leg. Make the throat just wide enough for the worst force per length.",
		Forms: map[string]string{
			"leg_std": legToSpecify,
		}},
	{Stage: "Size and strength", Heading: "A practical leg",
		Says: "Strength is not the only limit: the thickness of the parts sets a smallest and a largest leg.",
		Forms: map[string]string{
			"leg_std": legToSpecify,
			"leg_min": "Look up the smallest leg for this thickness, in AISC Table J2.4.",
		}},
	{Stage: "Size and strength", Heading: "Checking a leg",
		Says: "A fillet fails across its throat, so the stress is the worst force per length over the throat."},
	{Stage: "Size and strength", Heading: "What a leg",
		Says: "The welds are fully used when the whole area of their throat is at the allowable stress."},
}
