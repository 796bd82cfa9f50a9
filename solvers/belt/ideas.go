package belt

import "mechbot/solvers"

var ideas = []solvers.Idea{
	{Stage: "Speeds", Heading: "Speeds",
		Says: "A belt that does not slip moves with the rim of each pulley, so the two rims have the same speed."},
	{Stage: "Wrap and length", Heading: "Geometry",
		Says: "The straight runs are tangent to both pulleys, and slope against the line of centres. That slope sets the wrap. " +
			"The length is two straight runs and two arcs."},
	{Stage: "Friction", Heading: "Friction",
		Says: "Friction builds the tension up round the arc of contact. " +
			"That limits the ratio of the two tensions, and a groove raises the limit by wedging the belt."},
	{Stage: "Tensions and power", Heading: "The belt",
		Says: "The belt's section sets how hard it may be pulled. Some of that tension only holds its own mass on the curve, and gives no grip."},
	{Stage: "Tensions and power", Heading: "Tensions and power",
		Says: "Only the difference of the tensions does work. " +
			"Take off any centrifugal tension before you use their ratio, and put it back for the whole tension."},
	{Stage: "Loads on the shafts", Heading: "Loads on the shafts",
		Says: "The difference of the tensions twists each shaft, and their vector sum bends it."},
	{Stage: "Greatest power", Heading: "Speed of greatest",
		Says: "A faster belt carries more power for the same pull, but loses more of its tension to its own mass. " +
			"The power peaks where its derivative with speed is zero."},
}
