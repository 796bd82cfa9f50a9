package solvers_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"mechbot/parsing"
	"mechbot/solvers"
)

var (
	singleShear = solvers.Mistake{Name: "single shear", Hint: "Count the planes on which the pin is cut."}
	length      = solvers.Positive(parsing.Length)
	stress      = solvers.Positive(parsing.Stress)
)

var Pin = &solvers.Solver{
	Name: "pin", Summary: "A clevis pin in double shear", About: "Shear and bearing are uniform; bending is left out.",
	Options: []solvers.Option{
		{Name: "load", Key: "F", Help: "Pull on the joint", Type: solvers.Positive(parsing.Force), Example: "20 kN"},
		{Name: "d", Help: "Diameter of the pin", Type: length, Example: "16"},
		{Name: "t", Help: "Thickness of the eye", Type: length, Example: "20"},
		{Name: "tau", Help: "Shear stress allowed", Type: stress, Example: "50"},
		{Name: "bearing", Key: "p", Help: "Bearing pressure allowed", Type: stress, Example: "80"},
	},
	Examples: []solvers.Example{{Title: "Sizing a pin", Command: "/pin load: 20 kN tau: 50 bearing: 80"}},
	Results: []solvers.Term{
		{Key: "F", Name: "Load", Kind: parsing.Force},
		{Key: "d", Name: "Pin diameter", Kind: parsing.Length},
		{Key: "t", Name: "Eye thickness", Kind: parsing.Length},
		{Key: "tau", Name: "Shear stress", Kind: parsing.Stress},
		{Key: "p", Name: "Bearing pressure", Kind: parsing.Stress},
	},
	Mistakes: []solvers.Mistake{singleShear},
	Solve: func(w solvers.Worksheet) error {
		w.Relate("tau = 2 * F / (pi * d^2)", singleShear.Gives("tau = 4 * F / (pi * d^2)"))
		w.Relate("p = F / (d * t)")
		if w.Settle(); !w.Has("F", "d") {
			return w.Refuse("", "That is too little. "+w.Further(), "")
		}
		w.Answer("A pin of {d} carries {F}.", "t", "tau", "p")
		return nil
	},
}

func ExampleWorksheet_Relate() {
	for _, command := range []string{"/pin load: 20 kN tau: 50 bearing: 80", "/pin t: 20 tau: 50 bearing: 80", "/pin load: ? d: 16 t: 10 target: p=50", "/pin tau: 50"} {
		if s, err := (solvers.Catalog{Pin}).Solve(command); err != nil {
			fmt.Println(err)
		} else {
			fmt.Println(s.Answer())
		}
	}
	// Output:
	// A pin of 15.96 mm carries 20 kN.
	// A pin of 20.37 mm carries 32.59 kN.
	// For p = 50 MPa, load must be 8000 N. A pin of 16 mm carries 8000 N.
	// That is too little. For F and d, give load or d. Try: /pin load: 20 kN tau: 50 bearing: 80
}

func TestTheManualShowsThisElement(t *testing.T) {
	source, err := os.ReadFile("example_test.go")
	manual, manualErr := os.ReadFile("../docs/architecture.md")
	if err != nil || manualErr != nil {
		t.Fatal(err, manualErr)
	}
	_, element, _ := strings.Cut(string(source), ")\n\nvar (")
	element, _, _ = strings.Cut(element, "\nfunc ")
	if element == "" || !strings.Contains(string(manual), element) {
		t.Error("docs/architecture.md no longer shows /pin as it is here")
	}
}
