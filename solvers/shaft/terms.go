package shaft

import (
	"mechbot/parsing"
	"mechbot/solvers"
)

var results = []solvers.Term{
	{Key: "T_in", Name: "Torque transmitted", Kind: parsing.Moment, Nature: solvers.Reaction},
	{Key: "P", Name: "Power", Kind: parsing.Power},
	{Key: "speed", Symbol: "N", Name: "Speed", Kind: parsing.Spin},
	{Key: "T_#", Name: "Torque on #", Kind: parsing.Moment, Nature: solvers.Reaction},
	{Key: "F1_#", Name: "Tight-side tension at #", Kind: parsing.Force, Aliases: []string{"tight #", "T1_#"}},
	{Key: "F2_#", Name: "Slack-side tension at #", Kind: parsing.Force, Aliases: []string{"slack #", "T2_#"}},
	{Key: "Ft_#", Name: "Tangential force at #", Kind: parsing.Force, Nature: solvers.Reaction, Aliases: []string{"Wt_#"}},
	{Key: "Fr_#", Name: "Radial force at #", Kind: parsing.Force, Nature: solvers.Reaction, Aliases: []string{"Wr_#"}},
	{Key: "F_#", Name: "Load at #", Kind: parsing.Force, Nature: solvers.Reaction},
	{Key: "R1_v", Name: "Vertical reaction at bearing 1", Kind: parsing.Force, Nature: solvers.Reaction},
	{Key: "R2_v", Name: "Vertical reaction at bearing 2", Kind: parsing.Force, Nature: solvers.Reaction},
	{Key: "R1_h", Name: "Horizontal reaction at bearing 1", Kind: parsing.Force, Nature: solvers.Reaction},
	{Key: "R2_h", Name: "Horizontal reaction at bearing 2", Kind: parsing.Force, Nature: solvers.Reaction},
	{Key: "R1", Name: "Reaction at bearing 1", Kind: parsing.Force, Nature: solvers.Reaction},
	{Key: "R2", Name: "Reaction at bearing 2", Kind: parsing.Force, Nature: solvers.Reaction},
	{Key: "M_#", Name: "Bending moment at #", Kind: parsing.Moment, Nature: solvers.Reaction},
	{Key: "x_crit", Name: "Critical section", Kind: parsing.Length, Nature: solvers.Signed},
	{Key: "M", Name: "Bending moment", Kind: parsing.Moment, Nature: solvers.Reaction, Aliases: []string{"moment", "maximum bending moment", "resultant moment", "M_max"}},
	{Key: "T", Name: "Torque", Kind: parsing.Moment, Nature: solvers.Reaction, Aliases: []string{"twisting moment", "torsional moment"}},
	{Key: "Te", Name: "Equivalent torque", Kind: parsing.Moment, Aliases: []string{"equivalent twisting moment"}},
	{Key: "Me", Name: "Equivalent moment", Kind: parsing.Moment, Aliases: []string{"equivalent bending moment"}},
	{Key: "tau_all", Name: "Allowable shear stress", Kind: parsing.Stress, Aliases: []string{"allowable shear", "allowable stress"}},
	{Key: "sigma_all", Name: "Allowable normal stress", Kind: parsing.Stress},
	{Key: "d", Name: "Diameter needed", Kind: parsing.Length,
		Aliases: []string{"diameter", "shaft diameter", "minimum diameter", "required diameter", "minimum allowable diameter"}},
	{Key: "d_inner", Name: "Inner diameter", Kind: parsing.Length, Aliases: []string{"inside diameter"}},
	{Key: "d_std", Name: "Standard diameter", Kind: parsing.Length, Nature: solvers.Exact,
		Aliases: []string{"standard size", "standard shaft diameter"}},
	{Key: "sigma", Name: "Bending stress", Kind: parsing.Stress, Nature: solvers.Reaction},
	{Key: "tau", Name: "Torsional shear stress", Kind: parsing.Stress, Nature: solvers.Reaction},
	{Key: "tau_max", Name: "Maximum shear stress", Kind: parsing.Stress, Nature: solvers.Reaction},
	{Key: "sigma_1", Name: "Maximum normal stress", Kind: parsing.Stress, Aliases: []string{"principal stress"}},
	{Key: "sigma_vm", Name: "Von Mises stress", Kind: parsing.Stress},
	{Key: "n", Name: "Factor of safety", Kind: parsing.Number, Aliases: []string{"safety factor"}},
}

var working = []solvers.Term{
	{Key: "x_R1", Name: "Position of bearing 1", Kind: parsing.Length, Nature: solvers.Signed},
	{Key: "x_R2", Name: "Position of bearing 2", Kind: parsing.Length, Nature: solvers.Signed},
	{Key: "k_#", Name: "Tension ratio at #", Kind: parsing.Number},
	{Key: "theta_#", Name: "Direction of the force at #", Kind: parsing.Angle, Nature: solvers.Signed},
	{Key: "psi_#", Name: "Direction of the radial force at #", Kind: parsing.Angle, Nature: solvers.Signed},
	{Key: "Fv_#", Name: "Vertical load at #", Kind: parsing.Force, Nature: solvers.Reaction},
	{Key: "Fh_#", Name: "Horizontal load at #", Kind: parsing.Force, Nature: solvers.Reaction},
	{Key: "Mv_#", Name: "Vertical-plane moment at #", Kind: parsing.Moment, Nature: solvers.Reaction},
	{Key: "Mh_#", Name: "Horizontal-plane moment at #", Kind: parsing.Moment, Nature: solvers.Reaction},
	{Key: "Ts_#", Name: "Torque in the shaft at #", Kind: parsing.Moment},
	{Key: "Te_#", Name: "Equivalent torque at #", Kind: parsing.Moment},
	{Key: "Me_#", Name: "Equivalent moment at #", Kind: parsing.Moment},
	{Key: "sy", Symbol: "Sy", Name: "Yield strength", Kind: parsing.Stress},
	{Key: "su", Symbol: "Su", Name: "Ultimate strength", Kind: parsing.Stress},
	{Key: "bore", Symbol: "k", Name: "Inner over outer diameter", Kind: parsing.Number},
	{Key: "d_hole", Name: "Diameter of the bore", Kind: parsing.Length},
	{Key: "d_tau", Symbol: "d_τ", Name: "Diameter for shear stress", Kind: parsing.Length},
	{Key: "d_sigma", Symbol: "d_σ", Name: "Diameter for normal stress", Kind: parsing.Length},
}
