package stress

import "mechbot/solvers/internal/strength"

// state records the principal stresses of a state that was typed.
func (p part) state() point {
	at := point{x: p.or("s_x", "0"), y: p.or("s_y", "0"), xy: p.or("s_xy", "0")}
	if p.Try("abs("+p.or("s_yz", "0")+") + abs("+p.or("s_zx", "0")+")") != 0 {
		p.inSpace()
	} else {
		p.inPlane(at)
	}
	if p.Has("theta") {
		p.turn(at)
	}
	return at
}

func (p part) inPlane(at point) {
	p.Heading("Principal stresses")
	x, y := at.x, at.y
	if min(p.Try(x), p.Try(y)) < 0 && p.Mistake(signLost) {
		x, y = "abs("+x+")", "abs("+y+")"
	}
	total, difference := "("+x+" + "+y+")", "("+x+" - "+y+")"
	if at.y == "0" {
		total, difference = x, x
	}
	p.Step("sigma_m", total+" / 2")
	p.Step("tau_plane", "sqrt(("+difference+" / 2)^2 + "+at.xy+"^2)")
	p.Step("sigma_A", "sigma_m + tau_plane")
	p.Step("sigma_B", "sigma_m - tau_plane")
	if p.Typed("state") && p.Value("tau_plane") > 0 {
		p.direction(difference, at.xy)
	}
	if !p.Has("s_z") {
		p.Explain("The third principal stress, on the free surface, is zero.")
	}
	strength.Order(p.Worksheet, "sigma_A", "sigma_B", p.or("s_z", "0"))
}

// direction records the angle from x to σA, within ±90°.
func (p part) direction(difference, xy string) {
	double, quarter := "atan(2 * "+xy+" / "+difference+")", "90[deg]"
	if p.Try(xy) < 0 {
		quarter = "-90[deg]"
	}
	switch along := p.Try(difference); {
	case along == 0:
		p.Step("theta_p", quarter+" / 2", twoTheta.Gives(quarter))
	case along > 0:
		p.Step("theta_p", double+" / 2", twoTheta.Gives(double))
	default:
		p.Explain("σ_y is the larger, so the arctangent finds the direction of σ_B, and σ_A lies a right angle from that.")
		p.Step("theta_p", quarter+" + "+double+" / 2", twoTheta.Gives("2 * "+quarter+" + "+double))
	}
}

// inSpace solves the characteristic cubic by its trigonometric formula.
func (p part) inSpace() {
	p.Heading("Principal stresses")
	xy, yz, zx := p.or("s_xy", "0"), p.or("s_yz", "0"), p.or("s_zx", "0")
	p.Explain("The principal stresses are the roots of a cubic. With the mean stress taken away, its roots are three cosines, 120° apart.")
	p.Step("sigma_m", "("+p.or("s_x", "0")+" + "+p.or("s_y", "0")+" + "+p.or("s_z", "0")+") / 3")
	for _, axis := range []string{"x", "y", "z"} {
		p.For(axis).Step("d_#", p.or("s_"+axis, "0")+" - sigma_m")
	}
	p.Step("sigma_vm", "sqrt(1.5 * (d_x^2 + d_y^2 + d_z^2) + 3 * ("+xy+"^2 + "+yz+"^2 + "+zx+"^2))")
	cosine := "27 * (d_x * d_y * d_z + 2 * " + xy + " * " + yz + " * " + zx + " - d_x * " + yz + "^2 - d_y * " + zx + "^2 - d_z * " + xy + "^2) / (2 * sigma_vm^3)"
	if c := p.Try(cosine); c > 1 || c < -1 {
		cosine = "max(-1, min(1, " + cosine + "))" // a student's own von Mises stress may put it out of range
	}
	p.Step("psi", "acos("+cosine+") / 3")
	p.Step("sigma_1", "sigma_m + 2 * sigma_vm * cos(psi) / 3")
	p.Step("sigma_2", "sigma_m + 2 * sigma_vm * cos(psi - 120[deg]) / 3")
	p.Step("sigma_3", "sigma_m + 2 * sigma_vm * cos(psi + 120[deg]) / 3")
}

func (p part) turn(at point) {
	p.Heading("Turned axes")
	angle := "(2 * theta)"
	if p.Mistake(twoTheta) {
		angle = "(theta)"
	}
	half := "(" + at.x + " - " + at.y + ") / 2"
	p.Step("sigma_x1", "("+at.x+" + "+at.y+") / 2 + "+half+" * cos"+angle+" + "+at.xy+" * sin"+angle)
	p.Step("sigma_y1", at.x+" + "+at.y+" - sigma_x1")
	p.Step("tau_x1y1", at.xy+" * cos"+angle+" - "+half+" * sin"+angle)
}
