package shaft

import "mechbot/solvers"

const (
	resolved       = "Fv = Σ F·sin θ − W and Fh = Σ F·cos θ, with θ from the horizontal and W any weight"
	secondReaction = "R₂ = −Σ Fᵢ·(xᵢ − x_R1)/(x_R2 − x_R1), in each plane"
	firstReaction  = "R₁ = −(Σ Fᵢ + R₂), in each plane"
	planeMoment    = "M = Σ (force × its distance from the cut), on one side and in each plane"
	critical       = "Take M and T at the section that needs the largest diameter."
	fromTable      = "Look the steel up in a table of strengths."
)

var ideas = []solvers.Idea{
	{Stage: "Torque", Heading: "Torque",
		Says: "Power is torque times angular speed, and torque is force times radius. " +
			"At a steady speed, the torque that enters the shaft equals the torque that leaves it."},
	{Stage: "Forces on the shaft", Heading: "Belt tensions",
		Says: "The difference of a belt's two tensions, acting at the pulley's radius, makes the torque. " +
			"One more fact, such as their ratio, fixes both."},
	{Stage: "Forces on the shaft", Heading: "Forces at pulley",
		Says: "Both strands of a belt pull on the shaft, so there the tensions add.",
		Forms: map[string]string{
			"Fv_#": resolved,
			"Fh_#": resolved,
		}},
	{Stage: "Forces on the shaft", Heading: "Forces at gear",
		Says: "A tooth force has a tangential part, which makes the torque, and a radial part, which pushes the gears apart. Both bend the shaft.",
		Forms: map[string]string{
			"Fv_#": resolved,
			"Fh_#": resolved,
		}},
	{Stage: "Forces on the shaft", Heading: "Forces at",
		Says: "Split each load into a vertical and a horizontal part, so that each plane can be solved alone.",
		Forms: map[string]string{
			"Fv_#": resolved,
			"Fh_#": resolved,
		}},
	{Stage: "Bearing reactions", Heading: "Bearing reactions",
		Says: "In each plane the shaft is a beam on two supports. " +
			"Moments about one bearing give the reaction at the other, and the balance of forces gives the first.",
		Forms: map[string]string{
			"R2_v": secondReaction,
			"R2_h": secondReaction,
			"R1_v": firstReaction,
			"R1_h": firstReaction,
		}},
	{Stage: "Bending moments", Heading: "Bending moments",
		Says: "The moment peaks at a load or a bearing. Cut the shaft at each, and take moments of the forces on the side that has fewer. " +
			"The two planes are at right angles, so their moments add as vectors.",
		Forms: map[string]string{
			"Mv_#": planeMoment,
			"Mh_#": planeMoment,
			"M_#":  "Mᵢ = √(Mvᵢ² + Mhᵢ²)",
		}},
	{Stage: "Strength and combined load", Heading: "Allowable stress",
		Says: "Decide how much stress the material may take. Mind whether the limit is on shear or on normal stress, and whether a keyway lowers it.",
		Forms: map[string]string{
			"sy": fromTable,
			"su": fromTable,
		}},
	{Stage: "Strength and combined load", Heading: "Load on the section",
		Says: "Bending and twisting act together. Replace them by the one torque, or the one moment, that would stress the shaft as much."},
	{Stage: "Strength and combined load", Heading: "Critical section",
		Says: "Bending and twisting act together. At each section, replace them by the one torque or moment that would stress the shaft as much. " +
			"The worst section need not be the one that is bent most.",
		Forms: map[string]string{
			"Ts_#":   "Tsᵢ = the torque that has entered on one side of the section, less what has left",
			"x_crit": critical,
			"M":      critical,
			"T":      critical,
		}},
	{Stage: "Diameter", Heading: "Diameter",
		Says: "Stress falls with the cube of the diameter. Set the stress equal to its limit and solve for the diameter; " +
			"with two limits, the larger diameter meets both.",
		Forms: map[string]string{
			"d_std": "d_std = the next standard size above d",
		}},
	{Stage: "Capacity", Heading: "Capacity",
		Says: "The shaft is fully used when the shear stress at its surface reaches the limit. Solve the torsion formula for the torque."},
	{Stage: "Stresses", Heading: "Stresses",
		Says: "Bending and torsion both stress the surface most. " +
			"Combine the two stresses there, as on Mohr's circle, before you compare with a strength."},
}
