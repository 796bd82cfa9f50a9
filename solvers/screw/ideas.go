package screw

import "mechbot/solvers"

var ideas = []solvers.Idea{
	{Stage: "The thread", Heading: "Thread geometry",
		Says: "Unroll one turn of the thread at its mean diameter. It is a ramp: one circumference long, and one lead high."},
	{Stage: "The thread", Heading: "Lead",
		Says: "The lead angle is the slope of that ramp."},
	{Stage: "The thread", Heading: "Friction in the thread",
		Says: "Friction acts along the thread. A sloping flank wedges into the nut, and acts like a higher coefficient."},
	{Stage: "The thread", Heading: "Self-locking",
		Says: "A load stays put on a ramp if friction can hold it against the slope."},
	{Stage: "Torques", Heading: "Collar",
		Says: "The collar rubs under the whole load, as if at one mean diameter."},
	{Stage: "Torques", Heading: "Load",
		Says: "Every part of the torque is proportional to the load, so find the torque for a unit load and scale it."},
	{Stage: "Torques", Heading: "Torque to raise",
		Says: "Raising pushes the load up the ramp, against both slope and friction. Any collar friction adds a torque of its own."},
	{Stage: "Torques", Heading: "Torque to lower",
		Says: "In lowering, the slope helps while friction still resists."},
	{Stage: "Torques", Heading: "The handle",
		Says: "The hand's force times its arm is the torque on the screw."},
	{Stage: "Efficiency and power", Heading: "Efficiency",
		Says: "Follow one turn: the load rises by one lead, while the torque works through a full circle."},
	{Stage: "Efficiency and power", Heading: "Driving",
		Says: "Each turn advances the load by one lead, and power is torque times angular speed."},
	{Stage: "Stresses", Heading: "Stresses in the body",
		Says: "The screw's core carries the axial load and the torque together. Find each stress at the root diameter, then combine them."},
	{Stage: "The nut", Heading: "Nut",
		Says: "The threads in the nut share the load, each on a narrow ring. More threads mean less pressure."},
	{Stage: "The nut", Heading: "Stresses in the threads",
		Says: "Each thread is a short cantilever, sheared and bent at its root."},
}
