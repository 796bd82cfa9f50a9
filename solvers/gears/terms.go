package gears

import (
	"mechbot/parsing"
	"mechbot/solvers"
)

var results = []solvers.Term{
	{Key: "N1", Name: "Pinion teeth", Kind: parsing.Count, Nature: solvers.Exact},
	{Key: "N2", Name: "Gear teeth", Kind: parsing.Count, Nature: solvers.Exact},
	{Key: "ratio", Symbol: "G", Name: "Gear ratio", Kind: parsing.Number, Aliases: []string{"speed ratio", "velocity ratio"}},
	{Key: "module", Symbol: "m", Name: "Module", Kind: parsing.Length},
	{Key: "d1", Name: "Pinion pitch diameter", Kind: parsing.Length, Aliases: []string{"pinion diameter"}},
	{Key: "d2", Name: "Gear pitch diameter", Kind: parsing.Length, Aliases: []string{"gear diameter"}},
	{Key: "ra1", Name: "Pinion addendum radius", Kind: parsing.Length, Aliases: []string{"pinion outside radius"}},
	{Key: "ra2", Name: "Gear addendum radius", Kind: parsing.Length, Aliases: []string{"gear outside radius"}},
	{Key: "rb1", Name: "Pinion base radius", Kind: parsing.Length, Aliases: []string{"pinion base circle radius"}},
	{Key: "rb2", Name: "Gear base radius", Kind: parsing.Length, Aliases: []string{"gear base circle radius"}},
	{Key: "pc", Name: "Circular pitch", Kind: parsing.Length},
	{Key: "pb", Name: "Base pitch", Kind: parsing.Length},
	{Key: "center", Symbol: "C", Name: "Centre distance", Kind: parsing.Length, Aliases: []string{"center distance"}},
	{Key: "phi_op", Name: "Operating pressure angle", Kind: parsing.Angle, Aliases: []string{"working pressure angle", "new pressure angle"}},
	{Key: "d1_op", Name: "Pinion operating pitch diameter", Kind: parsing.Length},
	{Key: "d2_op", Name: "Gear operating pitch diameter", Kind: parsing.Length},
	{Key: "backlash", Symbol: "B", Name: "Backlash", Kind: parsing.Length},
	{Key: "approach", Symbol: "Z_a", Name: "Path of approach", Kind: parsing.Length, Nature: solvers.Signed, Aliases: []string{"length of approach"}},
	{Key: "recess", Symbol: "Z_r", Name: "Path of recess", Kind: parsing.Length, Nature: solvers.Signed, Aliases: []string{"length of recess"}},
	{Key: "path", Symbol: "Z", Name: "Path of contact", Kind: parsing.Length, Aliases: []string{"length of action", "length of contact", "length of path of contact"}},
	{Key: "arc", Name: "Arc of contact", Kind: parsing.Length, Aliases: []string{"arc of action", "length of arc of contact"}},
	{Key: "contact_ratio", Symbol: "m_c", Name: "Contact ratio", Kind: parsing.Number, Aliases: []string{"CR", "mp", "epsilon"}},
	{Key: "theta1", Name: "Pinion's angle of action", Kind: parsing.Angle, Aliases: []string{"angle of action"}},
	{Key: "ra1_max", Name: "Largest pinion addendum radius", Kind: parsing.Length},
	{Key: "ra2_max", Name: "Largest gear addendum radius", Kind: parsing.Length},
	{Key: "ra2_min", Name: "Smallest ring addendum radius", Kind: parsing.Length},
	{Key: "interference", Name: "Interference", Nature: solvers.YesNo, Aliases: []string{"interferes"}},
	{Key: "teeth_min", Symbol: "N_min", Name: "Fewest pinion teeth", Kind: parsing.Count, Nature: solvers.Exact,
		Aliases: []string{"minimum teeth", "min teeth", "minimum number of teeth"}},
	{Key: "n1", Name: "Pinion speed", Kind: parsing.Spin},
	{Key: "n2", Name: "Gear speed", Kind: parsing.Spin, Nature: solvers.Reaction, Aliases: []string{"output speed"}},
	{Key: "v", Name: "Pitch-line velocity", Kind: parsing.Velocity, Aliases: []string{"pitch line velocity", "pitch line speed", "velocity"}},
	{Key: "v_slide", Name: "Greatest sliding velocity", Kind: parsing.Velocity, Aliases: []string{"sliding velocity", "velocity of sliding"}},
	{Key: "P", Name: "Power", Kind: parsing.Power},
	{Key: "torque1", Symbol: "T₁", Name: "Pinion torque", Kind: parsing.Moment, Nature: solvers.Reaction, Aliases: []string{"input torque"}},
	{Key: "torque2", Symbol: "T₂", Name: "Gear torque", Kind: parsing.Moment, Nature: solvers.Reaction, Aliases: []string{"output torque"}},
	{Key: "Wt", Name: "Tangential force", Kind: parsing.Force, Nature: solvers.Reaction, Aliases: []string{"Ft", "transmitted load", "tangential load", "tangential tooth force"}},
	{Key: "Wr", Name: "Radial force", Kind: parsing.Force, Nature: solvers.Reaction, Aliases: []string{"Fr", "radial load", "separating force"}},
	{Key: "W", Name: "Total tooth force", Kind: parsing.Force, Aliases: []string{"Fn", "normal force", "resultant force", "total load"}},
}

var working = []solvers.Term{
	{Key: "a1", Name: "Pinion addendum", Kind: parsing.Length},
	{Key: "a2", Name: "Gear addendum", Kind: parsing.Length},
	{Key: "k1", Name: "Pinion addendum in modules", Kind: parsing.Number},
	{Key: "k2", Name: "Gear addendum in modules", Kind: parsing.Number},
	{Key: "C0", Name: "Standard centre distance", Kind: parsing.Length},
	{Key: "inv", Symbol: "inv φ", Name: "Involute of the pressure angle", Kind: parsing.Number},
	{Key: "inv_op", Symbol: "inv φ_op", Name: "Involute of the operating angle", Kind: parsing.Number},
	{Key: "pc_op", Name: "Operating circular pitch", Kind: parsing.Length},
	{Key: "Za_m", Symbol: "z_a", Name: "Path of approach in modules", Kind: parsing.Number},
	{Key: "Zr_m", Symbol: "z_r", Name: "Path of recess in modules", Kind: parsing.Number},
	{Key: "N_gear", Symbol: "N_g", Name: "Pinion teeth that clear the gear's tips", Kind: parsing.Number},
	{Key: "N_pinion", Symbol: "N_p", Name: "Pinion teeth whose tips clear the gear", Kind: parsing.Number},
}
