package joint

import (
	"slices"
	"strconv"
	"strings"

	"mechbot/parsing"
	"mechbot/solvers"
)

func (j *joint) layers() []solvers.Item { return j.Option("members").Items }

func (j *joint) stiffness() error {
	if j.Typed("members") && j.Has("d") {
		if err := j.fromLayers(); err != nil {
			return err
		}
	} else if j.Typed("members") {
		j.Missing("For stiffnesses from the members, give thread.")
	}
	return j.constant()
}

func (j *joint) fromLayers() error {
	j.Heading("Stiffness of the members")
	var labels []string
	for _, layer := range j.layers() {
		labels = append(labels, layer.Label)
	}
	j.Step("grip", solvers.Join(" + ", "t_#", labels...))
	if j.Has("L") && j.Try("L <= grip") != 0 {
		return j.Refuse(j.Quote("members", "length"), "A bolt {L} long does not reach through a grip of {grip}.", "")
	}
	if j.Has("km") {
		j.Assume("km is as given; the members set only the grip.")
	} else {
		j.memberStiffness(labels)
	}
	// A guessed length must not overrule a stated share of the load.
	if !j.Has("kb") && (j.Has("L") || !j.Has("C") && !j.Has("ratio")) {
		j.boltStiffness()
	}
	return nil
}

// tabulated returns a material's modulus as the books of the thread's system round it.
func (j *joint) tabulated(material string) float64 {
	return moduli[material][j.thread.System] * parsing.Stress.Unit(j.thread.System).SI
}

func (j *joint) memberStiffness(labels []string) {
	for _, layer := range j.layers() {
		w, material := j.For(layer.Label), layer.Fields["e"].Word
		if w.Has("E_#") {
			continue
		}
		if _, named := moduli[layer.Word]; material == "" && named {
			material = layer.Word
		} else if material == "" {
			material = steel
			w.Assume("Layer # has no E, so I took it to be steel.")
			if name := strings.ToLower(layer.Word); slices.Contains(neverSteel, name) {
				w.Warn("I have no modulus for layer #, the " + name + " one, and steel's is far too stiff. Give its E.")
			}
		}
		w.Pick("E_#", j.tabulated(material), material)
	}
	j.Explain("The clamping force spreads in two 30° cones, from washer faces of 1.5·d under the head and the nut to the middle of the grip.")
	if runs := j.runs(labels); len(runs) == 1 {
		const top, bottom = "pi * E_1 * d * tan(30[deg])", "ln(5 * (grip * tan(30[deg]) + 0.5 * d) / (grip * tan(30[deg]) + 2.5 * d))"
		j.Explain("In one material the two cones are equal springs in series.")
		j.Step("km", top+" / (2 * "+bottom+")", oneCone.Gives(top+" / "+bottom))
		return
	}
	j.Explain("Each material cuts a frustum from a cone, of height h and small diameter D. They are springs in series.")
	upper := j.cone(labels, false)
	slices.Reverse(labels)
	all := slices.Concat(upper, j.cone(labels, true))
	j.Step("km", "1 / ("+solvers.Join(" + ", "1 / k_#", all...)+")",
		oneCone.Gives("1 / ("+solvers.Join(" + ", "1 / k_#", upper...)+")"), conesInParallel.Gives(solvers.Join(" + ", "k_#", all...)))
}

// runs groups neighbouring layers that have one modulus.
func (j *joint) runs(labels []string) (runs [][]string) {
	for i, label := range labels {
		if i == 0 || j.Try("abs(E_"+label+" - E_"+labels[i-1]+")") > 0 {
			runs = append(runs, nil)
		}
		runs[len(runs)-1] = append(runs[len(runs)-1], label)
	}
	return runs
}

// frustum is a slice of a cone, in one material.
type frustum struct {
	label   string
	fromNut bool
}

// cone works from one face to the middle of the grip, and returns the labels of its frusta.
func (j *joint) cone(layers []string, fromNut bool) (done []string) {
	const spread = "2 * h_# * tan(30[deg])"
	for _, run := range j.runs(layers) {
		label := strconv.Itoa(len(j.frusta) + 1)
		w, height, rest, diameter := j.For(label), solvers.Join(" + ", "t_#", run...), "grip / 2", "1.5 * d"
		if len(done) > 0 {
			last := done[len(done)-1]
			rest += " - " + solvers.Join(" - ", "h_#", done...)
			diameter = solvers.Join("", "D_# + "+spread, last)
		}
		reachesMiddle := j.Try(height+" >= "+rest) != 0
		if reachesMiddle {
			height = rest
		}
		w.Step("h_#", height)
		w.Step("D_#", diameter)
		w.Step("k_#", "pi * E_"+run[0]+" * d * tan(30[deg]) / ln(("+spread+" + D_# - d) * (D_# + d) / (("+spread+" + D_# + d) * (D_# - d)))")
		done, j.frusta = append(done, label), append(j.frusta, frustum{label, fromNut})
		if reachesMiddle {
			break
		}
	}
	return done
}

func (j *joint) boltStiffness() {
	j.Heading("Stiffness of the bolt")
	if !j.Has("Eb") {
		j.Pick("Eb", j.tabulated(steel), steel)
	}
	if !j.Has("L") {
		shortest := "5[mm] * ceil((grip + 0.9 * d) / 5[mm])"
		if j.thread.System == parsing.US {
			shortest = "0.25[in] * ceil((grip + 0.875 * d) / 0.25[in])"
		}
		j.Step("L", shortest)
		j.Assume("The bolt is {L} long: the grip and a nut, rounded up.")
	}
	j.Explain("A standard bolt is threaded for two diameters and an allowance that depends on its length. The rest is plain shank.")
	j.Step("LT", "2 * d + "+j.threadAllowance())
	switch {
	case j.Try("L <= LT") != 0:
		j.Pick("ld", 0, "the bolt is threaded to its head")
	case j.Try("L - LT > grip") != 0:
		j.Warn("The plain shank is longer than the grip, {grip}, so the nut runs out of thread before it clamps. Use a shorter bolt.")
		j.Step("ld", "grip")
	default:
		j.Step("ld", "L - LT")
	}
	if j.Try("L - grip < 0.75 * d") != 0 {
		j.Warn("A bolt {L} long leaves too little beyond the grip, {grip}, for a full nut. That is right only for a screw in a tapped hole.")
	}
	j.Step("l_thread", "grip - ld")
	j.Step("Ad", "pi / 4 * d^2")
	j.Explain("The shank and the thread within the grip are springs in series.")
	j.Step("kb", "Ad * At * Eb / (Ad * l_thread + At * ld)", shankOnly.Gives("Ad * Eb / grip"))
}

// threadAllowance is what the standards add to 2·d for the threaded length.
func (j *joint) threadAllowance() string {
	switch unified := j.thread.System == parsing.US; {
	case unified && j.Try("L <= 6[in]") != 0:
		return "0.25[in]"
	case unified:
		return "0.5[in]"
	case j.Try("L <= 125[mm]") != 0:
		return "6[mm]"
	case j.Try("L <= 200[mm]") != 0:
		return "12[mm]"
	}
	return "25[mm]"
}

func (j *joint) constant() error {
	j.Heading("Joint constant")
	both := j.Has("kb", "km")
	if j.Has("C", "ratio") && j.Disagree("C", "1 / (1 + ratio)") {
		return j.Refuse(j.Quote("c", "stiffness-ratio"), "A stiffness ratio of {ratio} does not give a joint constant of {C}. Give one of the two.", "")
	}
	if both && (j.Has("C") && j.Disagree("C", "kb / (kb + km)") || j.Has("ratio") && j.Disagree("ratio", "km / kb")) {
		return j.Refuse(j.Quote("c", "stiffness-ratio", "kb", "km", "members", "length"), "These contradict each other: with kb = {kb} and km = {km}, the joint constant is "+
			j.Show(parsing.Number, j.Try("kb / (kb + km)"))+". Give either the stiffnesses or their proportion.", "")
	}
	switch {
	case j.Has("C"):
	case j.Has("ratio"):
		j.Explain("Bolt and members deflect together, so the bolt's share of the load is C = kb/(kb + km), and here km = r·kb.")
		j.Step("C", "1 / (1 + ratio)", constantSwapped.Gives("ratio / (1 + ratio)"), constantAsRatio.Gives("1 / ratio"))
	case both:
		j.Explain("Bolt and members deflect together, so they share the load in proportion to their stiffnesses.")
		j.Step("C", "kb / (kb + km)", constantSwapped.Gives("km / (kb + km)"), constantAsRatio.Gives("kb / km"))
	}
	switch {
	case both || !j.Has("C"):
	case j.Has("kb"):
		j.Step("km", "kb * (1 - C) / C")
	case j.Has("km") && j.canSeparate():
		j.Step("kb", "km * C / (1 - C)")
	}
	return nil
}

// canSeparate is false for C = 1, a gasket so soft that the load never relieves it.
func (j *joint) canSeparate() bool { return j.Try("C < 1") != 0 }
