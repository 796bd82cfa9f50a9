// Package calc solves any problem that is written out as givens and equations.
package calc

import (
	"mechbot/parsing"
	"mechbot/solvers"
)

// Solver is the /calc command.
var Solver = &solvers.Solver{
	Name:    "calc",
	Summary: "Any problem: write its givens and equations, and get the working, with units checked",
	About: "Each equation is solved for its one unknown, in any order; up to four that depend on each other are solved together. " +
		"Every name that is not given is a result. Names are case-sensitive and are never units: a unit in an equation stands in square brackets, as in Su/[MPa]. " +
		"Write no conversions: a speed in rpm is an angular speed, so T = P/n, and rev(n) gives turns in a unit of time. " +
		"The functions are sqrt, cbrt, exp, ln, log10, sin, cos, tan, sec, csc, cot, asin, acos, atan, abs, min, max, ceil and floor.",
	Options: []solvers.Option{
		{Name: givenOption, Help: "What is known, as name=value with ; between. A bare number has no unit", Type: givenType,
			Example: "P=20 kW; n=200 rpm", Aliases: []string{"givens", "data"}},
		{Name: stepsOption, Help: "Up to 40 equations with ; between, each with a name and a colon before it if you like", Type: equationsType(mostSteps),
			Example: "T = P/n; tau = 16*T/(pi*d^3)", Aliases: []string{"equations"}, Method: true},
		{Name: showOption, Help: "Units for results, if not the usual ones", Type: showType, Example: "d=mm; T=kN*m"},
		{Name: targetOption, Help: "With ? in place of a given: a result and the value wanted for it", Type: targetType, Example: "tau=42 MPa"},
		{Name: wrongOption, Help: "Mistakes to diagnose: each a name, a colon and the wrong form of an equation", Type: equationsType(mostWrong),
			Example: "Single shear: P = b*t*tau", Aliases: []string{"mistakes"}, Method: true},
		{Name: "question", Help: "The problem in words, for students who are set it", Example: "Size the shaft.",
			Type: solvers.Type{About: "text", Verbatim: true, Read: func(text string, _ parsing.Locale) (solvers.Value, error) { return solvers.Value{Shown: text}, nil }}},
	},
	Examples: []solvers.Example{
		{Title: "A shaft in torsion", Command: "/calc given: P=20 kW; n=200 rpm; tau=42 MPa steps: T = P/n; tau = 16*T/(pi*d^3)"},
		{Title: "A cotter joint, with named steps and a mistake to look for",
			Command: "/calc given: Load: P=30 kN; sigma_t=50 MPa; tau=35 MPa; sigma_c=90 MPa steps: Rod in tension: P = pi/4*d^2*sigma_t; " +
				"Cotter thickness: t = d2/4; Crushing: P = d2*t*sigma_c; Cotter in shear: P = 2*b*t*tau wrong: Single shear: P = b*t*tau"},
		{Title: "A band brake: two equations solved together",
			Command: "/calc given: T=400 N*m; D=500 mm; mu=0.3; theta=225 deg steps: T = (F1 - F2)*D/2; F1/F2 = exp(mu*theta)"},
		{Title: "A ball bearing's rating", Command: "/calc given: n=720 rpm; t=5000 h; F=4 kN steps: L = rev(n)*t; C = F*(L/1e6)^(1/3) show: C=kN"},
		{Title: "An empirical formula in US units", Command: "/calc given: Su=100 kpsi steps: ka = 4.51*(Su/[MPa])^-0.265; Se = ka*Su/2 units: US"},
	},
	Solve:      solve,
	Adapt:      adapt,
	OwnUnknown: true,
}

const (
	givenOption  = "given"
	stepsOption  = "steps"
	showOption   = "show"
	targetOption = "target"
	wrongOption  = "wrong"

	mostGivens = 60
	mostSteps  = 40
	mostWrong  = 10
)
