package gears

import "mechbot/solvers"

var ideas = []solvers.Idea{
	{Stage: "Teeth and circles", Heading: "Teeth",
		Says: "Gears that mesh have teeth of one size, so their diameters go as their numbers of teeth."},
	{Stage: "Teeth and circles", Heading: "Pitch, addendum",
		Says: "The pitch circles roll on each other. " +
			"The tips of the teeth lie on the addendum circle, and their involutes unwind from the base circle."},
	{Stage: "Teeth and circles", Heading: "Centre distance",
		Says: "The circles that roll together touch, which ties their radii to the centre distance. " +
			"Moving the centres tilts the line of action, but leaves the base circles alone."},
	{Stage: "Contact", Heading: "Contact",
		Says: "Teeth touch only on the line of action, between the points where the two addendum circles cut it. " +
			"Each half of that path comes from a right triangle on a base radius."},
	{Stage: "Interference", Heading: "Interference",
		Says: "There is no involute inside a base circle. So a tip must not pass the point where the line of action touches its mate's base circle."},
	{Stage: "Interference", Heading: "Fewest teeth",
		Says: "The smallest pinion is the one at which a tip just reaches the end of its mate's involute."},
	{Stage: "Speeds and torques", Heading: "Speeds and torques",
		Says: "Both pitch circles have the same rim speed, and the power passes unchanged. So the slower gear has the greater torque."},
	{Stage: "Tooth forces", Heading: "Tooth forces",
		Says: "Teeth push along the line of action. The tangential part of that force carries the torque, and the radial part pushes the gears apart."},
}
