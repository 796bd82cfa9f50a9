package screw

import (
	"mechbot/parsing"
	"mechbot/solvers"
)

var results = []solvers.Term{
	{Key: "d", Name: "Major diameter", Kind: parsing.Length, Aliases: []string{"outside diameter", "nominal diameter"}},
	{Key: "pitch", Symbol: "p", Name: "Pitch", Kind: parsing.Length},
	{Key: "dm", Symbol: "d_m", Name: "Mean diameter", Kind: parsing.Length, Aliases: []string{"pitch diameter"}},
	{Key: "dr", Symbol: "d_r", Name: "Root diameter", Kind: parsing.Length, Aliases: []string{"minor diameter", "core diameter"}},
	{Key: "mu_e", Name: "Effective friction", Kind: parsing.Number, Aliases: []string{"virtual friction"}},
	{Key: "starts", Symbol: "N", Name: "Number of starts", Kind: parsing.Count, Nature: solvers.Exact},
	{Key: "lead", Symbol: "l", Name: "Lead", Kind: parsing.Length},
	{Key: "lambda", Name: "Lead angle", Kind: parsing.Angle, Aliases: []string{"helix angle"}},
	{Key: "phi", Name: "Friction angle", Kind: parsing.Angle},
	{Key: "self_locking", Name: "Self-locking", Nature: solvers.YesNo, Aliases: []string{"self locking", "self-locks"}},
	{Key: "dc", Symbol: "d_c", Name: "Friction diameter of the collar", Kind: parsing.Length, Aliases: []string{"mean collar diameter"}},
	{Key: "load", Symbol: "F", Name: "Axial load", Kind: parsing.Force, Aliases: []string{"clamping force"}},
	{Key: "T_thread", Name: "Thread torque", Kind: parsing.Moment, Aliases: []string{"screw torque", "Ts"}},
	{Key: "T_collar", Name: "Collar torque", Kind: parsing.Moment, Aliases: []string{"Tc", "collar friction torque"}},
	{Key: "T_raise", Name: "Torque to raise", Kind: parsing.Moment,
		Aliases: []string{"TR", "raising torque", "total torque", "lifting torque", "torque required to raise"}},
	{Key: "T_thread_lower", Symbol: "T_down", Name: "Thread torque to lower", Kind: parsing.Moment, Nature: solvers.Signed},
	{Key: "T_lower", Name: "Torque to lower", Kind: parsing.Moment, Nature: solvers.Signed,
		Aliases: []string{"TL", "lowering torque", "torque required to lower"}},
	{Key: "e_thread", Name: "Thread efficiency", Kind: parsing.Fraction, Aliases: []string{"screw efficiency"}},
	{Key: "e", Name: "Overall efficiency", Kind: parsing.Fraction, Aliases: []string{"efficiency", "eta"}},
	{Key: "effort", Symbol: "F_hand", Name: "Force on the handle", Kind: parsing.Force, Aliases: []string{"handle force", "hand force"}},
	{Key: "lever", Symbol: "L", Name: "Handle length", Kind: parsing.Length, Aliases: []string{"lever length"}},
	{Key: "n", Name: "Screw speed", Kind: parsing.Spin, Aliases: []string{"rpm"}},
	{Key: "v", Name: "Speed of the load", Kind: parsing.Velocity, Aliases: []string{"linear speed", "lifting speed"}},
	{Key: "P", Name: "Power to raise", Kind: parsing.Power, Aliases: []string{"power", "motor power"}},
	{Key: "sigma", Name: "Axial stress", Kind: parsing.Stress, Nature: solvers.Reaction, Aliases: []string{"compressive stress", "direct stress", "normal stress"}},
	{Key: "tau", Name: "Torsional shear stress", Kind: parsing.Stress, Nature: solvers.Reaction, Aliases: []string{"shear stress", "torsional stress"}},
	{Key: "tau_max", Name: "Maximum shear stress", Kind: parsing.Stress, Nature: solvers.Reaction, Aliases: []string{"max shear", "max shear stress"}},
	{Key: "sigma_1", Name: "Tensile principal stress", Kind: parsing.Stress, Nature: solvers.Signed, Aliases: []string{"first principal stress"}},
	{Key: "sigma_2", Name: "Compressive principal stress", Kind: parsing.Stress, Nature: solvers.Reaction, Aliases: []string{"second principal stress"}},
	{Key: "sigma_vm", Symbol: "σ′", Name: "Von Mises stress in the body", Kind: parsing.Stress, Aliases: []string{"von Mises stress"}},
	{Key: "threads", Symbol: "n_t", Name: "Threads in the nut", Kind: parsing.Number, Aliases: []string{"engaged threads", "number of threads"}},
	{Key: "nut", Symbol: "H", Name: "Nut height", Kind: parsing.Length, Aliases: []string{"nut length", "height of nut"}},
	{Key: "nut_std", Symbol: "H_whole", Name: "Nut height in whole threads", Kind: parsing.Length, Nature: solvers.Exact},
	{Key: "p_bearing", Symbol: "p_b", Name: "Bearing pressure", Kind: parsing.Stress, Nature: solvers.Reaction, Aliases: []string{"bearing stress", "pb"}},
	{Key: "nut_min", Symbol: "H_min", Name: "Least nut height", Kind: parsing.Length},
	{Key: "tau_screw", Name: "Shear in the screw's threads", Kind: parsing.Stress, Aliases: []string{"thread shear stress"}},
	{Key: "tau_nut", Name: "Shear in the nut's threads", Kind: parsing.Stress, Aliases: []string{"nut shear stress"}},
	{Key: "sigma_b", Name: "Bending at the thread root", Kind: parsing.Stress, Nature: solvers.Reaction, Aliases: []string{"thread bending stress"}},
}

var working = []solvers.Term{
	{Key: "tpi", Symbol: "TPI", Name: "Threads per inch", Kind: parsing.PerLength},
	{Key: "alpha", Name: "Slope of the loaded flank", Kind: parsing.Angle},
	{Key: "lead_max", Symbol: "l_max", Name: "Longest lead that self-locks", Kind: parsing.Length},
	{Key: "Do", Symbol: "D_o", Name: "Outer diameter of the collar", Kind: parsing.Length},
	{Key: "Di", Symbol: "D_i", Name: "Inner diameter of the collar", Kind: parsing.Length},
	{Key: "mu_c", Name: "Friction at the collar", Kind: parsing.Number},
	{Key: "arm", Symbol: "r_e", Name: "Torque for each unit of load", Kind: parsing.Length},
}
