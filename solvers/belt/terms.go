package belt

import (
	"mechbot/parsing"
	"mechbot/solvers"
)

var results = []solvers.Term{
	{Key: "d1", Name: "Driver diameter", Kind: parsing.Length},
	{Key: "d2", Name: "Driven diameter", Kind: parsing.Length},
	{Key: "n1", Name: "Driver speed", Kind: parsing.Spin},
	{Key: "n2", Name: "Driven speed", Kind: parsing.Spin, Nature: solvers.Reaction, Aliases: []string{"speed of driven pulley", "driven pulley speed", "output speed"}},
	{Key: "v", Name: "Belt speed", Kind: parsing.Velocity, Aliases: []string{"belt velocity", "velocity"}},
	{Key: "center", Symbol: "C", Name: "Centre distance", Kind: parsing.Length, Aliases: []string{"center distance"}},
	{Key: "theta", Name: "Angle of wrap", Kind: parsing.Angle, Aliases: []string{"wrap", "wrap angle", "angle of contact", "angle of lap"}},
	{Key: "L", Name: "Belt length", Kind: parsing.Length, Aliases: []string{"length"}},
	{Key: "mu_e", Name: "Effective friction", Kind: parsing.Number},
	{Key: "ratio", Symbol: "k", Name: "Tension ratio at slip", Kind: parsing.Number, Aliases: []string{"tension ratio"}},
	{Key: "area", Symbol: "A", Name: "Cross-section", Kind: parsing.Area},
	{Key: "width", Symbol: "b", Name: "Belt width", Kind: parsing.Length},
	{Key: "thickness", Symbol: "t", Name: "Belt thickness", Kind: parsing.Length},
	{Key: "m", Name: "Mass per length", Kind: parsing.MassPerLength, Aliases: []string{"mass"}},
	{Key: "Fc", Name: "Centrifugal tension", Kind: parsing.Force, Aliases: []string{"Tc"}},
	{Key: "F1", Name: "Tight-side tension", Kind: parsing.Force, Aliases: []string{"T1", "tight", "tight side", "maximum tension"}},
	{Key: "F2", Name: "Slack-side tension", Kind: parsing.Force, Aliases: []string{"T2", "slack", "slack side"}},
	{Key: "F1_eff", Name: "Tight side less Fc", Kind: parsing.Force},
	{Key: "F2_eff", Name: "Slack side less Fc", Kind: parsing.Force},
	{Key: "Fi", Name: "Initial tension", Kind: parsing.Force},
	{Key: "sigma", Name: "Stress in the belt", Kind: parsing.Stress, Aliases: []string{"belt stress"}},
	{Key: "P", Name: "Power", Kind: parsing.Power, Aliases: []string{"power transmitted", "design power"}},
	{Key: "P_rated", Name: "Power after the service factor", Kind: parsing.Power},
	{Key: "P_belt", Name: "Power of one belt", Kind: parsing.Power, Aliases: []string{"power per belt"}},
	{Key: "torque1", Symbol: "T_driver", Name: "Driver torque", Kind: parsing.Moment, Nature: solvers.Reaction},
	{Key: "torque2", Symbol: "T_driven", Name: "Driven torque", Kind: parsing.Moment, Nature: solvers.Reaction},
	{Key: "belts_exact", Symbol: "N_exact", Name: "Belts needed, unrounded", Kind: parsing.Number},
	{Key: "belts", Symbol: "N", Name: "Number of belts", Kind: parsing.Count, Nature: solvers.Exact},
	{Key: "mu_needed", Name: "Friction needed", Kind: parsing.Number},
	{Key: "F_shaft", Name: "Pull on the shaft", Kind: parsing.Force, Nature: solvers.Reaction, Aliases: []string{"shaft load", "shaft pull"}},
	{Key: "v_opt", Name: "Belt speed of greatest power", Kind: parsing.Velocity, Aliases: []string{"optimum speed", "best speed"}},
	{Key: "n_opt", Name: "Driver speed of greatest power", Kind: parsing.Spin},
	{Key: "P_max", Name: "Greatest power", Kind: parsing.Power, Aliases: []string{"maximum power"}},
}

var working = []solvers.Term{
	{Key: "alpha", Name: "Slope of the strands", Kind: parsing.Angle},
	{Key: "f_all", Name: "Allowable tension per width", Kind: parsing.ForcePerLength},
	{Key: "F_all", Name: "Allowable tension", Kind: parsing.Force},
	{Key: "fc", Name: "Centrifugal tension per width", Kind: parsing.ForcePerLength},
	{Key: "sigma_c", Name: "Centrifugal stress", Kind: parsing.Stress},
	{Key: "Fe", Name: "Driving force of one belt, F₁ − F₂", Kind: parsing.Force},
}
