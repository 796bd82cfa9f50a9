package joint

import (
	"mechbot/parsing/phrase"
	"mechbot/solvers"
	"mechbot/solvers/figure"
	"mechbot/solvers/internal/threads"
)

// joint is a bolted joint being solved. Its numbers are all on the worksheet.
type joint struct {
	solvers.Worksheet
	thread threads.Thread // zero if none was given
	frusta []frustum      // none if the members are of one material
}

func solve(w solvers.Worksheet) error {
	j := &joint{Worksheet: w}
	for _, stage := range []func() error{j.stressArea, j.strengths, j.preload, j.stiffness, j.load} {
		if err := stage(); err != nil {
			return err
		}
	}
	j.separation()
	j.forces()
	j.factors()
	j.fatigue()
	j.Draw(func() []figure.Figure {
		return append(append(j.forceFigure(), j.sectionFigure()...), j.fatigueFigure()...)
	})
	j.Sketch(j.question)

	sentence, missing := j.sentence(), j.missing()
	if sentence == "" {
		return j.Refuse("", "These inputs do not determine anything yet. "+missing, "")
	}
	if missing != "" {
		j.Missing(missing)
	}
	j.Answer(sentence, j.highlights()...)
	return nil
}

func (j *joint) highlights() []string {
	if j.open() {
		return []string{"C", "Fi", "P", "Fb", "n_proof", "n_sep", "n_fatigue", "P_sep", "p_sep"}
	}
	if !j.Has("Fb") {
		return []string{"At", "Fp", "Fi", "T", "kb", "km", "C", "P", "P_sep"}
	}
	last := "p_sep"
	if j.Has("n_fatigue") {
		last = "n_fatigue"
	}
	keys := []string{"C", "Fi", "T", "P", "Fb", "n_proof", "n_load", "n_sep", last}
	if j.Has("n_open") { // the joint opens first, so n_load alone would flatter it
		keys = append(keys, "n_open")
	}
	return keys
}

func (j *joint) sentence() string {
	switch {
	case j.Has("bolts_exact") && !j.Typed("bolts"):
		count := "Use " + phrase.Count(int(j.Value("bolts")), "bolt") + " ({bolts_exact} needed)"
		if j.open() {
			return count + " for that load factor, but the joint then separates: it needs more preload or more bolts."
		}
		return count + ", for a load factor of {n_load}."
	case j.open():
		return "The joint separates, so each bolt carries its load alone, {Fb}, and the members nothing."
	case j.Has("n_fatigue"):
		return "The joint stays closed, and the bolt's factor of safety against fatigue is {n_fatigue}."
	case j.Has("Fb", "p_sep"):
		return "The joint stays closed up to {p_sep}; under this load each bolt carries {Fb}."
	case j.Has("Fb"):
		return "The joint stays closed: each bolt carries {Fb}, and clamps the members with {Fm}."
	case j.Has("P_allowed"):
		return "The joint can carry {P_allowed} in all at a load factor of {target}."
	case j.Has("p_sep"):
		return "The joint separates at a pressure of {p_sep}, or {P_sep} on each bolt."
	case j.Has("P_sep", "T"):
		return "A torque of {T} gives a preload of {Fi}, which holds the joint closed up to {P_sep} on each bolt."
	case j.Has("P_sep"):
		return "The joint separates at a load of {P_sep} on each bolt."
	case j.Has("C", "kb", "km"):
		return "With stiffnesses of {kb} for the bolt and {km} for the members, the joint constant is {C}."
	case j.Has("T"):
		return "A torque of {T} gives a preload of {Fi}."
	case j.Has("Fp"):
		return "The proof load is {Fp}, and the preload {Fi}."
	case j.Has("sigma_i"):
		return "The preload stress is {sigma_i}."
	case j.Has("P") && (j.Typed("bolts") || j.Has("A")):
		return "The load on each bolt is {P}."
	case j.Has("C", "ratio"):
		return "The joint constant is {C}."
	case j.Has("pitch"):
		return "The tensile stress area of " + j.threadName() + " is {At}."
	}
	return ""
}

// missing names what stands between these inputs and the forces, or else the factors of safety.
func (j *joint) missing() string {
	var strength, needs []string
	if !j.Has("At") {
		strength = append(strength, "the bolt (thread or area)")
	}
	if !j.Has("Sp") {
		strength = append(strength, "its strength (grade or sp)")
	}
	if !j.Has("Fi") {
		needs = append(needs, "the preload as a force (or else "+phrase.And(strength)+")")
	}
	if !j.Has("C") {
		needs = append(needs, "the stiffnesses (c, stiffness-ratio, kb and km, or members)")
	}
	switch {
	case j.Has("P_total"):
	case j.Has("pressure"):
		needs = append(needs, "the bore on which the pressure acts")
	default:
		needs = append(needs, "the load (load, or pressure and bore)")
	}
	switch {
	case len(needs) > 0:
		return "For the forces under load, give " + phrase.And(needs) + "."
	case len(strength) > 0 && !j.Has("bolts"):
		return "For the number of bolts, give " + phrase.And(strength) + "."
	case j.Has("sigma_a") && !j.Has("Su"):
		return "For the fatigue factor, give su or grade."
	case len(strength) > 0:
		return "For the factors against the proof load, give " + phrase.And(strength) + "."
	}
	return ""
}
