package bolts

import (
	"mechbot/parsing"
	"mechbot/solvers"
	"mechbot/solvers/internal/eccentric"
)

var results = eccentric.Results([]solvers.Term{
	{Key: "r_#", Name: "Radius to bolt #", Kind: parsing.Length, Aliases: []string{"r#"}},
	{Key: "sum_r2", Symbol: "Σr²", Name: "Sum of the squared radii", Kind: parsing.Area,
		Aliases: []string{"J", "polar moment", "polar moment of inertia"}},
	{Key: "F_direct", Name: "Primary shear", Kind: parsing.Force, Nature: solvers.Reaction,
		Aliases: []string{"direct shear", "direct load", "primary force", "Fd", "Fp", "primary shear force", "direct shear force"}},
	{Key: "Fs_#", Name: "Secondary shear on bolt #", Kind: parsing.Force, Nature: solvers.Reaction,
		Aliases: []string{"secondary shear #", "secondary shear force on bolt #", "secondary force on bolt #"}},
	{Key: "F_#", Name: "Force on bolt #", Kind: parsing.Force,
		Aliases: []string{"F#", "R#", "bolt #", "rivet #", "resultant force on bolt #", "resultant load on bolt #"}},
	{Key: "F_max", Name: "Greatest bolt force", Kind: parsing.Force,
		Aliases: []string{"maximum force", "resultant", "maximum load", "Rmax", "maximum shear force", "force on the critical bolt"}},
	{Key: "F_intact", Name: "Greatest force with every bolt in place", Kind: parsing.Force},
	{Key: "tau_all", Name: "Allowable shear stress", Kind: parsing.Stress, Aliases: []string{"allowable shear", "allowable stress"}},
	{Key: "d", Name: "Sheared diameter needed", Kind: parsing.Length, Aliases: []string{"core diameter", "dc", "required diameter"}},
	{Key: "d_nom", Name: "Nominal diameter needed", Kind: parsing.Length, Aliases: []string{"nominal diameter", "bolt diameter", "rivet diameter"}},
	{Key: "d_std", Name: "Standard size", Kind: parsing.Length, Nature: solvers.Exact,
		Aliases: []string{"bolt size", "standard diameter", "standard bolt diameter"}},
	{Key: "A_s", Name: "Sheared area of one bolt", Kind: parsing.Area, Aliases: []string{"shear area"}},
	{Key: "tau", Name: "Shear stress", Kind: parsing.Stress, Nature: solvers.Reaction, Aliases: []string{"tau_max", "maximum shear stress"}},
	{Key: "n", Name: "Factor of safety", Kind: parsing.Number, Aliases: []string{"safety factor", "FoS"}},
	{Key: "F_all", Name: "Allowable force", Kind: parsing.Force, Aliases: []string{"allowable load", "safe load"}},
	{Key: "sigma_bearing", Name: "Bearing stress", Kind: parsing.Stress, Nature: solvers.Reaction, Aliases: []string{"crushing stress", "sigma_b"}},
}...)

var working = eccentric.Working([]solvers.Term{
	{Key: "N", Name: "Number of bolts", Kind: parsing.Count, Nature: solvers.Exact},
	{Key: "x#", Name: "Bolt #, x", Kind: parsing.Length, Nature: solvers.Signed},
	{Key: "y#", Name: "Bolt #, y", Kind: parsing.Length, Nature: solvers.Signed},
	{Key: "theta_#", Name: "Angle between the shears on bolt #", Kind: parsing.Angle},
	{Key: "d_b", Name: "Nominal diameter", Kind: parsing.Length},
	{Key: "d_s", Name: "Sheared diameter", Kind: parsing.Length},
	{Key: "d_root", Name: "Minor diameter of the standard size", Kind: parsing.Length},
}...)
