package weld

import (
	"math"

	"mechbot/solvers"
	"mechbot/solvers/internal/eccentric"
)

// group is a weld group being solved.
type group struct {
	solvers.Worksheet
	welds []weld
	load  eccentric.Load
	axes  []axis // about which it bends
	field field
	worst weld
}

func solve(w solvers.Worksheet) (err error) {
	g := &group{Worksheet: w}
	for _, item := range w.Option("welds").Items {
		g.welds = append(g.welds, newWeld(item))
	}
	g.centroid()
	g.polarMoment()
	if g.load, err = eccentric.Reduce(w); err != nil {
		return err
	}
	bent, err := g.appliedBending()
	if err != nil {
		return err
	}
	g.Draw(g.figures)
	g.Sketch(g.question)
	if !bent && !g.sheared() && !g.pulled() {
		g.bendingMoments()
		g.practicalLimits()
		g.Missing("For the stress and the leg, give a load: force, moment, axial, mx or my.")
		if g.Has("leg_0", "tau") {
			g.capacity()
			return nil
		}
		g.Answer("The welds are {L} long, with their centroid at ({x_c}, {y_c}) and a unit polar moment of {Ju}.", "Ix", "Iy", "Ixy", "leg_min", "leg_max")
		return nil
	}
	if bent {
		g.bendingMoments()
		if err := g.principalAxes(); err != nil {
			return err
		}
	}
	g.worstPoint()
	g.components()
	g.size()
	g.check()
	g.answer()
	return nil
}

func (g *group) sheared() bool { return g.load.Pushes || g.load.Turns }

// pulled reports whether anything acts at right angles to the plane.
func (g *group) pulled() bool { return len(g.axes) > 0 || g.Has("axial") && g.Value("axial") != 0 }

// uniform reports whether every point carries the same load.
func (g *group) uniform() bool { return !g.load.Turns && len(g.axes) == 0 }

func (g *group) worstPoint() {
	g.field = g.readField()
	if g.uniform() {
		g.Heading("Force per length")
		g.Explain("With no moment, every point of the welds carries the same load.")
		return
	}
	g.Heading("The worst point")
	var at vector
	at, g.worst = g.field.worst(g.welds)
	switch {
	case g.worst.form != circle:
		g.Explain("Along a straight weld the resultant is greatest at an end, so every end is tried. The worst need not be the farthest from the centroid: directions count too.")
	case len(g.axes) > 0:
		g.Explain("Round a circle, bending and the shear in the plane may peak at different places. No formula gives the worst point: step round the circle, working out the resultant as below, until it stops rising.")
	case !g.load.Pushes:
		g.Explain("With no force in the plane, the worst point is as far from the centroid as any.")
	case g.worst.middle.Minus(g.load.Centroid()).Size() > negligible*g.worst.radius:
		g.Explain("This circle is not centred on the centroid. Its worst point is where the shear is tangent to it, and in line with the shear at its centre.")
	default:
		g.Explain("Round a circle the secondary shear takes every direction, so it lines up with the primary shear where the radius is square to the force.")
	}
	where := "on weld #"
	if g.compare(at) {
		where = "point A, on weld #"
	}
	g.For(g.worst.label).Pick("x_w", at.X, where)
	g.For(g.worst.label).Pick("y_w", at.Y, where)
	g.Heading("Forces per length at the worst point")
}

func (g *group) worstAt() vector { return vector{X: g.Value("x_w"), Y: g.Value("y_w")} }

func (g *group) components() {
	shear, normal := g.inPlane(), g.outOfPlane()
	switch {
	case normal == "":
		g.Step("f_max", shear)
	case shear == "":
		g.Step("f_max", "abs("+normal+")", maxShear.Gives("abs("+normal+") / 2"))
	default:
		g.Explain("This component stands at right angles to the plane, and so to all the shear in it. That is why squares may be added here.")
		if g.worst.form == circle && g.load.Turns && !g.load.Pushes {
			g.Explain("A force in the plane would be different: at the worst point of a circle it adds directly to the torsional shear.")
		}
		alternatives := []solvers.Alternative{maxShear.Gives("sqrt((" + normal + " / 2)^2 + " + shear + "^2)"),
			normalAddedAsNumber.Gives("abs(" + normal + ") + " + shear)}
		if len(g.axes) > 0 {
			unbent := shear
			if g.Has("f_axial") {
				unbent = "sqrt(f_axial^2 + " + shear + "^2)"
			}
			alternatives = append(alternatives, bendingLeftOut.Gives(unbent))
		}
		g.Step("f_max", "sqrt("+normal+"^2 + "+shear+"^2)", alternatives...)
	}
}

// inPlane records the shears, and returns the key of their sum, or "".
func (g *group) inPlane() (key string) {
	if g.load.Pushes {
		key = "f_direct"
		g.Step(key, "force / L")
	}
	if !g.load.Turns {
		return key
	}
	g.Step("r", "sqrt((x_w - x_c)^2 + (y_w - y_c)^2)")
	g.Step("f_torsion", "M * r / Ju")
	if !g.load.Pushes {
		return "f_torsion"
	}
	g.Explain("The primary shear is parallel to the force, and the secondary shear is at right angles to the radius. Both lie in the plane, and add as vectors.")
	g.load.ExplainAngle()
	g.load.Combine(g.Worksheet, g.worstAt(), eccentric.Shears{X: "x_w", Y: "y_w", Radius: "r",
		Primary: "f_direct", Secondary: "f_torsion", Angle: "theta", Resultant: "f_shear"})
	if g.worst.form == circle && g.Has("theta") && g.Value("theta") == 0 {
		g.Explain("So a force in the plane and a torque add directly. The root of the sum of their squares would be too small: it holds only for an axial force, which is at right angles to the torsional shear.")
	}
	return "f_shear"
}

// outOfPlane records tension and bending, and returns the key of their sum, or "".
func (g *group) outOfPlane() (key string) {
	if g.field.axial != 0 {
		key = "f_axial"
		g.Step(key, "axial / L")
	}
	if len(g.axes) == 0 {
		return key
	}
	g.bendingAtWorst()
	if key == "" {
		return "f_bending"
	}
	g.Step("f_normal", "f_axial + f_bending")
	return "f_normal"
}

func (g *group) answer() {
	where := " at ({x_w}, {y_w})"
	if g.uniform() {
		where = " everywhere"
	}
	var sentence string
	switch {
	case g.Has("n") && g.Try("n < 1") != 0:
		sentence = "A {leg_0} leg is too small: the stress is {tau_max}" + where + ", against {tau} allowed, and strength needs {leg}."
	case g.Has("n"):
		sentence = "A {leg_0} leg is strong enough: the stress is {tau_max}" + where + ", a factor of {n} below the allowable."
	case g.Has("tau_max"):
		sentence = "With a {leg_0} leg the greatest stress is {tau_max}," + where + "."
		g.Missing("For the factor of safety and the leg needed, give the allowable shear, tau.")
	case g.Has("leg"):
		sentence = "Use a leg of {leg_std} (strength needs {leg}, for {f_max}" + where + ")."
	default:
		sentence = "The greatest force per length is {f_max}," + where + "."
		g.Missing("For the leg, give the allowable shear, tau; for the stress, give leg.")
	}
	g.Answer(sentence, append(g.resisting(), "f_max", "throat", "leg", "leg_min", "leg_max", "tau_max", "F_all")...)
}

// resisting returns the keys of the group's properties that this load calls on.
func (g *group) resisting() []string {
	keys := []string{"L"}
	if g.load.Turns {
		keys = append(keys, "Ju")
	}
	for _, a := range g.axes {
		keys = append(keys, a.inertia)
	}
	return keys
}

// reach returns the distance from the centroid to the farthest point of any weld.
func (g *group) reach() (reach float64) {
	for _, w := range g.welds {
		reach = math.Max(reach, w.middle.Minus(g.load.Centroid()).Size()+w.radius+w.span.Size()/2)
	}
	return reach
}
