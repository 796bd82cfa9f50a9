package planetary_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	. "mechbot/internal/testing/solvertest"
	"mechbot/solvers"
	"mechbot/solvers/planetary"
)

const (
	module = 0.002
	rpm    = math.Pi / 30
)

// wheel is a gear whose centre stands at a height above the axis, in half modules.
type wheel struct {
	label, kind   string
	teeth, height int
	shaft         int // 0 is the arm
}

// contact is a pitch point, at a height above the axis.
type contact struct {
	a, b   wheel
	height int
}

// model is a train built outward along one radius, so that its teeth close.
type model struct {
	wheels   []wheel
	contacts []contact
	links    []string
	shafts   []wheel // the first wheel on each
}

func (m *model) add(kind string, teeth, height, shaft int) wheel {
	w := wheel{string(rune('A' + len(m.wheels))), kind, teeth, height, shaft}
	if m.wheels = append(m.wheels, w); shaft == len(m.shafts) {
		m.shafts = append(m.shafts, w)
	}
	return w
}

func (m *model) mesh(a, b wheel, height int) {
	m.contacts, m.links = append(m.contacts, contact{a, b, height}), append(m.links, a.label+"-"+b.label)
}

func (m *model) addCentral(p wheel, ring bool) {
	kind, teeth := "sun", p.height-p.teeth
	if ring || teeth < 8 {
		kind, teeth = "ring", p.height+p.teeth
	}
	m.mesh(p, m.add(kind, teeth, 0, len(m.shafts)), teeth)
}

func randomModel(t *rapid.T) *model {
	teeth := func() int { return rapid.IntRange(12, 60).Draw(t, "teeth") }
	coin := func() bool { return rapid.Bool().Draw(t, "coin") }
	m := &model{shafts: []wheel{{label: "arm"}}}
	size := teeth()
	p := m.add("planet", size, size+teeth(), 1)
	m.addCentral(p, coin())
	for range rapid.IntRange(0, 3).Draw(t, "planets") {
		size, before := teeth(), p
		if coin() {
			p = m.add("planet", size, p.height, p.shaft)
			m.links = append(m.links, before.label+"="+p.label)
		} else {
			p = m.add("planet", size, p.height+p.teeth+size, len(m.shafts))
			m.mesh(before, p, before.height+before.teeth)
		}
	}
	m.addCentral(p, coin())
	for range rapid.IntRange(0, 2).Draw(t, "branches") {
		planets := slices.DeleteFunc(slices.Clone(m.wheels), func(w wheel) bool { return w.kind != "planet" })
		m.addCentral(rapid.SampledFrom(planets).Draw(t, "planet"), coin())
	}
	return m
}

func (m *model) command(unknown string) string {
	var gears []string
	for _, w := range m.wheels {
		teeth := fmt.Sprint(w.teeth)
		if w.label == unknown {
			teeth = "?"
		}
		gears = append(gears, w.label+" "+w.kind+" "+teeth)
	}
	return "/planetary gears: " + strings.Join(gears, "; ") + " meshes: " + strings.Join(m.links, "; ")
}

// eliminate solves rows of coefficients that end in their right-hand side, or returns nil.
func eliminate(rows [][]float64) []float64 {
	n := len(rows)
	for i := range n {
		for j := i + 1; j < n; j++ {
			if math.Abs(rows[j][i]) > math.Abs(rows[i][i]) {
				rows[i], rows[j] = rows[j], rows[i]
			}
		}
		if math.Abs(rows[i][i]) < 1e-9 {
			return nil
		}
		for j := range n {
			if factor := rows[j][i] / rows[i][i]; j != i {
				for k := range rows[j] {
					rows[j][k] -= factor * rows[i][k]
				}
			}
		}
	}
	x := make([]float64, n)
	for i := range x {
		x[i] = rows[i][n] / rows[i][i]
	}
	return x
}

// speeds makes the two gears' velocities equal at every pitch point.
func (m *model) speeds(known map[int]float64) []float64 {
	n := len(m.shafts)
	var rows [][]float64
	for _, c := range m.contacts {
		row := make([]float64, n+1)
		row[0], row[c.a.shaft], row[c.b.shaft] = float64(c.a.height-c.b.height), float64(c.height-c.a.height), float64(c.b.height-c.height)
		rows = append(rows, row)
	}
	for shaft, speed := range known {
		row := make([]float64, n+1)
		row[shaft], row[n] = 1, speed
		rows = append(rows, row)
	}
	return eliminate(rows)
}

// statics balances the moments on every shaft. It returns each contact's force
// on its first gear, summed over the planet sets, and then the two unknown torques.
func (m *model) statics(in, out, third int, torque float64) []float64 {
	n := len(m.shafts)
	rows := make([][]float64, n)
	for i := range rows {
		rows[i] = make([]float64, n+1)
	}
	for k, c := range m.contacts {
		rows[c.a.shaft][k] = float64(c.height-c.a.height) * module / 2
		rows[c.b.shaft][k] = float64(c.b.height-c.height) * module / 2
		rows[0][k] = float64(c.a.height-c.b.height) * module / 2
	}
	rows[out][n-2], rows[third][n-1], rows[in][n] = 1, 1, -torque
	return eliminate(rows)
}

func TestRandomTrainsAgreeWithALinearSolve(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		m := randomModel(t)
		central := slices.DeleteFunc(slices.Clone(m.shafts), func(w wheel) bool { return w.kind == "planet" })
		ports := rapid.Permutation(central).Draw(t, "ports")
		in, third, out := ports[0], ports[1], ports[2]
		nIn, nThird := rapid.SampledFrom([]float64{1000, -730}).Draw(t, "in"), rapid.SampledFrom([]float64{0, 0, 170, -45}).Draw(t, "third")
		sets := float64(rapid.IntRange(1, 5).Draw(t, "sets"))
		speeds := m.speeds(map[int]float64{in.shaft: nIn * rpm, third.shaft: nThird * rpm})
		loads := m.statics(in.shaft, out.shaft, third.shaft, 3000/(nIn*rpm))
		command := fmt.Sprintf("%s speeds: %s=%g; %s=%g power: 3 module: 2 planets: %g output: %s",
			m.command(""), in.label, nIn, third.label, nThird, sets, out.label)
		if speeds == nil || loads == nil {
			AnsweredOrExplained(t, solvers.Catalog{planetary.Solver}, command)
			return
		}
		s := Solve(t, planetary.Solver, command)
		check := func(key string, want, scale float64) {
			if got := Get(t, s, key); math.Abs(got-want) > 1e-6*max(scale, math.Abs(want)) {
				t.Fatalf("%s\n%s = %g, want %g", command, key, got, want)
			}
		}
		for _, w := range append(m.wheels, m.shafts[0]) {
			check("n_"+w.label, speeds[w.shaft], 100)
		}
		tOut, tThird := loads[len(loads)-2], loads[len(loads)-1]
		check("torque_"+out.label, math.Abs(tOut), 10)
		check("torque_"+third.label, math.Abs(tThird), 10)
		power := math.Copysign(Get(t, s, "torque_"+out.label), tOut)*Get(t, s, "n_"+out.label) +
			math.Copysign(Get(t, s, "torque_"+third.label), tThird)*nThird*rpm
		if math.Abs(power+3000) > 0.01 {
			t.Fatalf("%s\n3000 W enter and %g W leave", command, -power)
		}
		lead, pins := in, make([]float64, len(m.shafts))
		if in.shaft == 0 {
			lead = out
		}
		for k, c := range m.contacts {
			force := loads[k] / sets
			pins[c.a.shaft] += force
			pins[c.b.shaft] -= force
			key := "Wt_" + c.a.label + c.b.label
			if c.b.kind == "sun" {
				key = "Wt_" + c.b.label + c.a.label
			}
			if c.b == lead {
				key = "Wt"
			}
			check(key, math.Abs(force), 100)
		}
		for _, w := range m.wheels {
			if w.kind == "planet" {
				check("Fpin_"+w.label, math.Abs(pins[w.shaft]), 100)
			}
		}
	})
}

func TestHiddenTeethAreRecovered(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		// With a second sun or ring it can be open which of two planets is the inner one.
		m := rapid.Custom(randomModel).Filter(func(m *model) bool {
			central := slices.DeleteFunc(slices.Clone(m.wheels), func(w wheel) bool { return w.kind == "planet" })
			return len(central) == 2 && central[0].kind == "sun" && central[1].kind == "ring"
		}).Example(rapid.Int().Draw(t, "seed"))
		hidden := rapid.SampledFrom([]wheel{m.wheels[0], m.wheels[1], m.wheels[len(m.wheels)-1]}).Draw(t, "hidden")
		Expect(t, Solve(t, planetary.Solver, m.command(hidden.label)), Want{"N_" + hidden.label: fmt.Sprint(hidden.teeth)})
	})
}

func TestRandomTrainsAreDrawn(t *testing.T) {
	t.Parallel()
	for seed := range 12 {
		m := rapid.Custom(randomModel).Example(seed)
		command := fmt.Sprintf("%s speeds: B=900; arm=0 torque: 50 module: 2 planets: %d output: %s", m.command(""), 1+seed%3, m.wheels[len(m.wheels)-1].label)
		Drawn(t, Solve(t, planetary.Solver, command))
	}
}
