package shaft

import (
	"slices"
	"strings"

	"mechbot/solvers"
)

type plane struct{ name, suffix, project string }

var (
	vertical   = plane{"vertical", "v", "sin"}
	horizontal = plane{"horizontal", "h", "cos"}
	planes     = []plane{vertical, horizontal}
)

// forceKey names the force that a station puts on the shaft in a plane.
func (st *station) forceKey(p plane) string {
	if st.kind == bearing {
		return st.item.Label + "_" + p.suffix
	}
	return "F" + p.suffix + "_" + st.item.Label
}

func (st *station) force(p plane) float64 {
	if key := st.forceKey(p); st.Has(key) {
		return st.Value(key)
	}
	return 0
}

func (s *shaft) loaded(p plane) bool {
	return slices.ContainsFunc(s.stations, func(st *station) bool { return st.force(p) != 0 })
}

func (s *shaft) findReactions() {
	s.Heading("Bearing reactions")
	s.Explain("In each plane, take moments about bearing 1, then balance the forces. Up and right are positive.")
	for _, p := range planes {
		var labels []string
		for _, e := range s.elements {
			if e.force(p) != 0 {
				labels = append(labels, e.item.Label)
			}
		}
		r1, r2, f := "R1_"+p.suffix, "R2_"+p.suffix, "F"+p.suffix+"_#"
		if len(labels) == 0 {
			s.Step(r2, "0")
			s.Step(r1, "0")
			continue
		}
		s.Step(r2, "-("+solvers.Join(" + ", f+" * (x_# - x_R1)", labels...)+") / (x_R2 - x_R1)")
		s.Step(r1, "-("+solvers.Join(" + ", f, labels...)+" + "+r2+")")
	}
	s.Step("R1", "sqrt(R1_v^2 + R1_h^2)")
	s.Step("R2", "sqrt(R2_v^2 + R2_h^2)")
}

// ends says from which end the moments in the vertical and the horizontal plane are taken: −1 left, +1 right, 0 no moment.
type ends [2]int

func (e ends) String() string {
	switch {
	case e == ends{-1, 1}:
		return "At #, take the vertical moment from the left end and the horizontal one from the right end."
	case e == ends{1, -1}:
		return "At #, take the vertical moment from the right end and the horizontal one from the left end."
	case e[0]+e[1] < 0:
		return "At #, work from the left end."
	}
	return "At #, work from the right end."
}

// momentAt writes the sagging moment at a station from the side with fewer forces, which it names as in [ends].
func (s *shaft) momentAt(at *station, p plane) (moment string, end int) {
	var left, right []string
	for _, st := range s.stations {
		switch here, there := "x_"+at.item.Label, "x_"+st.item.Label; {
		case st.force(p) == 0:
		case st.side(at.x) < 0:
			left = append(left, st.forceKey(p)+" * ("+here+" - "+there+")")
		case st.side(at.x) > 0:
			right = append(right, st.forceKey(p)+" * ("+there+" - "+here+")")
		}
	}
	switch {
	case len(left) == 0 || len(right) == 0:
		return "", 0
	case len(right) < len(left):
		return strings.Join(right, " + "), 1
	}
	return strings.Join(left, " + "), -1
}

func (s *shaft) findMoments() {
	s.Heading("Bending moments")
	s.Explain("Between loads the moment in each plane is a straight line, so the resultant is greatest at a load or a bearing. " +
		"Cut the shaft there. The forces on either side give the same moment, so use the side with fewer. Left is towards smaller x, and sagging is positive.")
	for _, st := range s.stations {
		var moments [2]string
		var from ends
		for i, p := range planes {
			moments[i], from[i] = s.momentAt(st, p)
		}
		if from != (ends{}) {
			st.Explain(from.String())
		}
		for i, p := range planes {
			if moments[i] != "" {
				st.Step("M"+p.suffix+"_#", moments[i])
			}
		}
		switch {
		case st.Has("Mv_#", "Mh_#"):
			st.Step("M_#", "sqrt(Mv_#^2 + Mh_#^2)",
				verticalOnly.Gives("abs(Mv_#)"), horizontalOnly.Gives("abs(Mh_#)"), planesAdded.Gives("abs(Mv_#) + abs(Mh_#)"))
		case st.Has("Mv_#"):
			st.Step("M_#", "abs(Mv_#)", horizontalOnly.Gives("0"))
		case st.Has("Mh_#"):
			st.Step("M_#", "abs(Mh_#)", verticalOnly.Gives("0"))
		default:
			st.Pick("M_#", 0, "no force acts beyond it")
		}
	}
}
