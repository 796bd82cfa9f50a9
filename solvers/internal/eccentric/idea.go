package eccentric

import "mechbot/solvers"

// Idea returns what hints say about the steps of [Reduce].
func Idea() solvers.Idea {
	return solvers.Idea{Stage: "Move the load to the centroid", Heading: "The load, moved",
		Says: "A force that misses the centroid acts like the same force through it, plus a moment. " +
			"The arm is the perpendicular distance to the force's line of action. Note which way the moment turns."}
}
