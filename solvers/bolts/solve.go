package bolts

import (
	"math"
	"slices"
	"strings"

	"mechbot/parsing/phrase"
	"mechbot/solvers"
	"mechbot/solvers/internal/eccentric"
)

// tie is the share by which equal values may differ through rounding.
const tie = 1e-9

// group is a bolt group being solved.
type group struct {
	solvers.Worksheet
	bolts, removed []solvers.Item
	labels         []string // of the bolts in place
	load           eccentric.Load
	worst          []string
	standard       string // the name of the size picked
	checked        string // the size to check, as prose
}

func solve(w solvers.Worksheet) (err error) {
	g := &group{Worksheet: w}
	if err := g.takeOut(); err != nil {
		return err
	}
	g.centroid()
	if g.load, err = eccentric.Reduce(w); err != nil {
		return err
	}
	if g.load.Turns && len(g.bolts) == 1 {
		return g.Refuse(g.Quote("pattern", "remove", "at", "moment"),
			"One bolt cannot resist a moment of {M}: the plate would turn about it like a hinge. Use two bolts or more, or pass the force through the bolt.", "")
	}
	g.Draw(g.figures)
	g.Sketch(g.question)
	if !g.load.Pushes && !g.load.Turns {
		g.radii()
		g.allowable()
		g.Missing("For the forces on the bolts, give a load: force or moment.")
		g.Answer("With no load the bolts carry nothing. Their centroid is at ({x_c}, {y_c}).", "sum_r2", "tau_all")
		return nil
	}
	g.forces()
	g.compareWithIntact()
	g.allowable()
	g.size()
	if err := g.check(); err != nil {
		return err
	}
	g.bearing()
	g.answer()
	return nil
}

// takeOut sorts the pattern into the bolts in place and those removed.
func (g *group) takeOut() error {
	pattern, names := g.Option("pattern").Items, strings.Fields(g.Option("remove").Word)
	gone := make([]bool, len(pattern))
	for _, name := range names {
		i := slices.IndexFunc(pattern, func(bolt solvers.Item) bool { return strings.EqualFold(bolt.Label, name) })
		if i < 0 {
			return g.Refuse(g.Quote("remove"), "There is no bolt "+name+": the pattern runs from "+pattern[0].Label+" to "+pattern[len(pattern)-1].Label+".",
				"remove: "+pattern[0].Label)
		}
		gone[i] = true
	}
	for i, bolt := range pattern {
		if gone[i] {
			g.removed = append(g.removed, bolt)
		} else {
			g.bolts, g.labels = append(g.bolts, bolt), append(g.labels, bolt.Label)
		}
	}
	if len(g.bolts) == 0 {
		return g.Refuse(g.Quote("remove"), "That removes every bolt, and leaves nothing to carry the load.", "")
	}
	return nil
}

func (g *group) centroid() {
	g.Heading("Centroid of the bolts")
	if len(g.removed) > 0 {
		g.Explain("Only the bolts that remain count. They keep their numbers.")
	}
	g.Given("N", float64(len(g.bolts)))
	for _, bolt := range g.bolts {
		g.For(bolt.Label).Given("x#", place(bolt).X)
		g.For(bolt.Label).Given("y#", place(bolt).Y)
	}
	g.Step("x_c", "("+solvers.Join(" + ", "x#", g.labels...)+") / N")
	g.Step("y_c", "("+solvers.Join(" + ", "y#", g.labels...)+") / N")
}

func (g *group) radii() {
	g.Heading("Distances from the centroid")
	for _, label := range g.labels {
		g.For(label).Step("r_#", "sqrt((x# - x_c)^2 + (y# - y_c)^2)")
	}
	g.Step("sum_r2", solvers.Join(" + ", "r_#^2", g.labels...))
}

func (g *group) forces() {
	g.Heading("Primary shear")
	if g.load.Pushes {
		g.Explain("The bolts share the force equally, each in the force's own direction.")
		if len(g.removed) > 0 && g.Mistake(removedCounted) {
			g.Pick("F_direct", g.Value("force")/float64(len(g.bolts)+len(g.removed)), "shared by the whole pattern")
		} else {
			g.Step("F_direct", "force / N")
		}
	} else {
		g.Pick("F_direct", 0, "a couple has no net force")
	}
	if g.load.Turns {
		g.radii()
		g.Heading("Secondary shear")
		g.Explain("The plate tries to turn about the centroid, so each bolt is loaded at right angles to its radius, and in proportion to it.")
		equalShare := sharedEqually.Gives("M / (" + solvers.Join(" + ", "r_#", g.labels...) + ")")
		for _, label := range g.labels {
			g.For(label).Step("Fs_#", "M * r_# / sum_r2", equalShare)
		}
	}
	g.Heading("Force on each bolt")
	if g.load.Turns && g.load.Pushes {
		g.Explain("The two shears add as vectors, θ being the angle between them. So the worst bolt need not be the farthest.")
		g.load.ExplainAngle()
	}
	for _, bolt := range g.bolts {
		g.load.Combine(g.For(bolt.Label), place(bolt), eccentric.Shears{X: "x#", Y: "y#", Radius: "r_#",
			Primary: "F_direct", Secondary: "Fs_#", Angle: "theta_#", Resultant: "F_#"})
	}
	g.findWorst()
	if g.load.Turns {
		g.nameSecondary()
	}
}

// nameSecondary lets "secondary shear" stand for one bolt of each radius, so that it is in doubt only if they differ.
func (g *group) nameSecondary() {
	var radii []float64
	for _, label := range slices.Concat(g.worst, g.labels) {
		r := g.For(label).Value("r_#")
		if !slices.ContainsFunc(radii, func(seen float64) bool { return math.Abs(seen-r) <= tie*r }) {
			radii = append(radii, r)
			g.For(label).Alias("Fs_#", "secondary shear", "secondary shear force", "secondary force")
		}
	}
}

func (g *group) findWorst() {
	greatest := 0.0
	for _, label := range g.labels {
		greatest = max(greatest, g.For(label).Value("F_#"))
	}
	for _, label := range g.labels {
		if g.For(label).Value("F_#") >= greatest*(1-tie) {
			g.worst = append(g.worst, label)
		}
	}
	g.Pick("F_max", greatest, "the greatest of these, on "+g.worstNamed())
}

func (g *group) worstNamed() string {
	if len(g.worst) == len(g.bolts) && len(g.bolts) > 1 {
		return "every bolt"
	}
	return named(g.worst)
}

func named(labels []string) string {
	if len(labels) == 1 {
		return "bolt " + labels[0]
	}
	return "bolts " + phrase.And(labels)
}

func (g *group) removedNamed() string {
	labels := make([]string, len(g.removed))
	for i, bolt := range g.removed {
		labels[i] = bolt.Label
	}
	return named(labels)
}

// compareWithIntact finds the greatest force that the same load puts on the whole pattern.
func (g *group) compareWithIntact() {
	if len(g.removed) == 0 {
		return
	}
	pattern := g.Option("pattern").Items
	share := 1 / float64(len(pattern))
	centroid := mean(places(pattern))
	force, moment, squares := g.load.Force(), g.load.Moment(), 0.0
	if g.Typed("at") {
		moment += g.load.Centroid().Minus(centroid).Turned().Dot(force)
	} else if g.load.Pushes {
		g.Assume("That is the centroid of the bolts that remain. To keep the force where it was before any were removed, give at.")
	}
	for _, bolt := range pattern {
		radius := place(bolt).Minus(centroid)
		squares += radius.Dot(radius)
	}
	greatest := 0.0
	for _, bolt := range pattern {
		greatest = max(greatest, force.Times(share).Plus(place(bolt).Minus(centroid).Turned().Times(moment/squares)).Size())
	}
	g.Heading("What the removal does")
	g.Pick("F_intact", greatest, "by the same method, with "+g.removedNamed()+" put back")
	switch {
	case g.Try("F_max > F_intact") != 0:
		g.Explain("Without " + g.removedNamed() + ", the greatest force rises from {F_intact} to {F_max}.")
	case g.Try("F_max < F_intact") != 0:
		g.Explain("Without " + g.removedNamed() + ", the greatest force falls from {F_intact} to {F_max}, because the centroid moves.")
	default:
		g.Explain("Without " + g.removedNamed() + ", the greatest force is unchanged.")
	}
}

func (g *group) answer() {
	carries := "the greatest force is {F_max}, on " + g.worstNamed()
	if len(g.removed) > 0 {
		carries = "without " + g.removedNamed() + " " + carries
	}
	var sentence string
	switch {
	case g.Has("tau") && g.overstressed():
		sentence = g.checked + " bolts are too small: " + carries + ", and the shear stress is {tau}."
	case g.Has("n"):
		sentence = g.checked + " bolts have a factor of safety of {n}: " + carries + ", and the shear stress is {tau}."
	case g.Has("tau"):
		sentence = "The shear stress in " + g.checked + " bolts is {tau}: " + carries + "."
		g.Missing("For the factor of safety, give sy or tau.")
	case g.Has("d_std"):
		sentence = "Use " + g.standard + " bolts ({d_nom} needed): " + carries + "."
	case g.Has("d"):
		sentence = "The bolts need a sheared diameter of {d}: " + carries + "."
	case g.Has("sy"):
		sentence = phrase.Capital(carries) + "."
		g.Missing("For the size needed, give safety; for the factor of safety, give size.")
	default:
		sentence = phrase.Capital(carries) + "."
		g.Missing("For the size needed, give tau, or sy and safety; for the stress, give size.")
	}
	g.Answer(sentence, "M", "F_direct", "Fs_"+g.worst[0], "F_max", "F_intact", "tau_all", "d", "d_std", "sigma_bearing", "F_all")
}
