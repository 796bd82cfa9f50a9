// Package catalog lists the solvers. From this list come the slash commands,
// autocomplete, help, the command line and the reference page.
package catalog

import (
	"mechbot/solvers"
	"mechbot/solvers/belt"
	"mechbot/solvers/bolts"
	"mechbot/solvers/calc"
	"mechbot/solvers/column"
	"mechbot/solvers/cylinder"
	"mechbot/solvers/gears"
	"mechbot/solvers/joint"
	"mechbot/solvers/planetary"
	"mechbot/solvers/screw"
	"mechbot/solvers/shaft"
	"mechbot/solvers/stress"
	"mechbot/solvers/weld"
)

// All returns every solver, in the order that help shows them.
func All() solvers.Catalog {
	return solvers.Catalog{
		shaft.Solver,
		belt.Solver,
		bolts.Solver,
		joint.Solver,
		weld.Solver,
		screw.Solver,
		gears.Solver,
		planetary.Solver,
		stress.Solver,
		column.Solver,
		cylinder.Solver,
		calc.Solver,
	}
}
