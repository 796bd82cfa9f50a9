package joint

import "mechbot/solvers"

const (
	fromGrade = "Look it up for the bolt's grade and size."
	frusta    = "Cut the two cones at mid-grip and where the material changes. Each piece has a height hᵢ and a small diameter Dᵢ."
)

var ideas = []solvers.Idea{
	{Stage: "The bolt and its preload", Heading: "The bolt",
		Says: "A bolt is weakest in its thread, so its strength is reckoned on the tensile stress area. " +
			"The proof load is the most that it takes without a permanent set.",
		Forms: map[string]string{
			"Sp":    fromGrade,
			"Su":    fromGrade,
			"Se":    fromGrade,
			"pitch": "Look up the pitch in a table of threads.",
		}},
	{Stage: "The bolt and its preload", Heading: "Preload",
		Says: "Tightening stretches the bolt and clamps the members before any load arrives. " +
			"The torque needed grows with the preload and the bolt's diameter."},
	{Stage: "Stiffnesses", Heading: "Stiffness of the members",
		Says: "The members are springs in series. Only a cone of material under the head, and another under the nut, is squeezed.",
		Forms: map[string]string{
			"h_#": frusta,
			"D_#": frusta,
			"E_#": "Look up each member's modulus of elasticity.",
			"k_#": "kᵢ = π·Eᵢ·d·tan 30°/ln((2·hᵢ·tan 30° + Dᵢ − d)·(Dᵢ + d)/((2·hᵢ·tan 30° + Dᵢ + d)·(Dᵢ − d)))",
		}},
	{Stage: "Stiffnesses", Heading: "Stiffness of the bolt",
		Says: "Within the grip, the bolt's plain shank and its thread are two springs in series, each of stiffness A·E/l."},
	{Stage: "Sharing the load", Heading: "Joint constant",
		Says: "While the joint is closed, bolt and members change length by the same amount, so they share a load in proportion to their stiffnesses."},
	{Stage: "Sharing the load", Heading: "Load on one bolt",
		Says: "Find the whole load that pulls the joint apart. Equal bolts take equal parts of it."},
	{Stage: "Under load", Heading: "Separation",
		Says: "The part of the load that the bolt does not take relieves the members. The joint opens when their compression is used up."},
	{Stage: "Under load", Heading: "Forces under load",
		Says: "In a closed joint the bolt carries its preload and only a share of the load. " +
			"In an open one it carries the load alone, so check which you have."},
	{Stage: "Factors of safety", Heading: "Factors of safety",
		Says: "Each factor compares a limit with what acts. Ask which thing would grow: the load may, but the preload does not."},
	{Stage: "Factors of safety", Heading: "Fatigue",
		Says: "Only the bolt's share of the load alternates, on top of a steady preload. " +
			"So the load line starts at the preload stress, and not at the origin."},
}
