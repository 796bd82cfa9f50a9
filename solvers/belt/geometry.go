package belt

import (
	"math"

	"mechbot/parsing"
)

// mostSlip is the loss of speed that four given speeds and diameters may imply without contradiction.
const mostSlip = 0.1

func (d drive) speeds() error {
	d.Heading("Speeds")
	overGiven := d.Has("d2", "n2")
	d.For("1").Relate("v = pi * d# * rev(n#)")
	d.For("2").Relate("v = pi * d# * rev(n#)").ByDefault()
	if d.Settle(); overGiven && d.Disagree("v", "pi * d2 * rev(n2)") {
		slip := d.Try("1 - pi * d2 * rev(n2) / v")
		if slip < 0 || slip > mostSlip {
			return d.Refuse(d.Quote("d1", "d2", "n1", "n2"), "These contradict each other: a belt running at {v} turns the driven pulley at "+
				d.Show(parsing.Spin, d.Try("2 * v / d2"))+", not {n2}. Leave one of them out.", "")
		}
		d.Warn("The speeds imply " + d.Show(parsing.Fraction, slip) + " slip. The belt speed is taken at the driver.")
	}
	return nil
}

func (d drive) geometry() error {
	if !d.Has("d1", "d2") || !d.Has("center") && !d.Has("L") {
		return nil
	}
	d.Heading("Geometry")
	crossed, offset := d.crossed != d.Mistake(crossedAsOpen), "(d2 - d1)"
	if crossed {
		offset = "(d1 + d2)"
	} else if d.Value("d1") > d.Value("d2") {
		offset = "(d1 - d2)"
	}
	if err := d.checkRoom(d.Try("(d1 + d2) / 2"), d.Try(offset)/2); err != nil {
		return err
	}
	d.Relate("alpha = asin("+offset+" / (2 * center))").For("alpha", "center").
		Explain("Each straight run is tangent to both pulleys. It slopes at α to the line of centres, which is the hypotenuse of a right triangle.")
	switch {
	case d.Has("theta"):
		d.Assume("The given wrap of {theta} is used in place of the geometry's.")
	case crossed:
		d.Relate("theta = 180[deg] + 2 * alpha").Explain("A crossed belt wraps both pulleys by the same angle.")
	default:
		d.Relate("theta = 180[deg] - 2 * alpha", largerWrap.Gives("theta = 180[deg] + 2 * alpha")).
			Explain("The smaller pulley has the smaller wrap, so the belt slips there first.")
	}
	d.Relate("L = 2 * center * cos(alpha) + pi * (d1 + d2) / 2 + rad(alpha) * " + offset).
		Explain("The belt is two straight runs and the arc on each pulley.")
	d.Settle()
	return nil
}

// checkRoom refuses a drive whose centres would be no further apart than where the pulleys touch.
func (d drive) checkRoom(touching, rise float64) error {
	alpha := math.Asin(min(1, rise/touching))
	switch shortest := touching*(2*math.Cos(alpha)+math.Pi) + 2*alpha*rise; {
	case d.Has("center") && d.Value("center") <= touching*(1+1e-10):
		return d.Refuse(d.Quote("d1", "d2", "center"), "The pulleys overlap: their centres must be more than "+
			d.Show(parsing.Length, touching)+" apart, not {center}. Check the units.", "center: "+d.Show(parsing.Length, 3*touching))
	case !d.Has("center") && d.Value("L") <= shortest*(1+1e-6):
		return d.Refuse(d.Quote("d1", "d2", "length"), "That belt is too short: the pulleys touch at a length of "+
			d.Show(parsing.Length, shortest)+". Check the units.", "length: "+d.Show(parsing.Length, 1.5*shortest))
	}
	return nil
}

func (d drive) friction() error {
	if !d.Has("mu") {
		return nil
	}
	d.Heading("Friction")
	if d.vee {
		d.Explain("The belt wedges into the groove, which raises the normal force on its flanks.")
		d.Step("mu_e", "mu / sin(groove / 2)", fullGroove.Gives("mu / sin(groove)"), grooveIgnored.Gives("mu"))
	} else {
		d.Step("mu_e", "mu")
	}
	if d.Has("theta") {
		d.Explain("At the point of slip (F₁ − Fc)/(F₂ − Fc) = k, with θ in radians.")
		d.Step("ratio", "exp(mu_e * rad(theta))", wrapInDegrees.Gives("exp(mu_e * theta / 1[deg])"))
	}
	return nil
}
