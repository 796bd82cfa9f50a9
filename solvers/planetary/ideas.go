package planetary

import "mechbot/solvers"

const superposed = "Any motion of the train is some multiple of the motion with the arm held, plus a turning of the whole as one body. " +
	"Two known speeds fix those two amounts."

var ideas = []solvers.Idea{
	{Stage: "Teeth", Heading: "Teeth",
		Says: "A planet's pin is at one distance from the axis, whichever mesh you measure it through. " +
			"With teeth of one size, radii go as numbers of teeth."},
	{Stage: "Hold the arm", Heading: "Table, row 1",
		Says: "With the arm held, this is an ordinary train. Turn one gear once and follow the meshes: " +
			"an external mesh reverses the direction, and a ring keeps it."},
	{Stage: "Let the arm turn", Heading: "Table, rows 2",
		Says: superposed},
	{Stage: "Let the arm turn", Heading: "Speeds",
		Says: superposed},
	{Stage: "Let the arm turn", Heading: "Speed ratio",
		Says: "The ratio compares the input's speed with the output's, signs included."},
	{Stage: "Torques and power", Heading: "Torques",
		Says: "With no friction, the power that enters also leaves, and a member at rest does no work. The torques from outside add to zero."},
	{Stage: "Torques and power", Heading: "Power",
		Says: "A member's power is its torque times its angular speed. It enters where the two act the same way."},
	{Stage: "Forces", Heading: "Pitch diameters",
		Says: "Tooth forces act at the pitch circles, so find those first."},
	{Stage: "Forces", Heading: "Tooth forces",
		Says: "Take each gear as a free body. Moments about its own axis link its torque to its tooth forces, which the planets share."},
	{Stage: "Forces", Heading: "Pin loads",
		Says: "A planet's pin balances all the tooth forces on that planet."},
}
