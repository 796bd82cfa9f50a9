package weld

import (
	"mechbot/parsing"
	"mechbot/solvers"
	"mechbot/solvers/internal/eccentric"
)

var results = eccentric.Results([]solvers.Term{
	{Key: "L", Name: "Length of weld", Kind: parsing.Length, Aliases: []string{"length", "total length", "weld length"}},
	{Key: "Ju", Name: "Unit polar moment", Kind: parsing.Volume, Aliases: []string{"Jw", "unit polar moment of inertia"}},
	{Key: "Ix", Name: "Unit second moment about x", Kind: parsing.Volume, Aliases: []string{"Iu", "Ixx"}},
	{Key: "Iy", Name: "Unit second moment about y", Kind: parsing.Volume, Aliases: []string{"Iyy"}},
	{Key: "Ixy", Name: "Unit product moment", Kind: parsing.Volume, Nature: solvers.Reaction, Aliases: []string{"unit product of inertia"}},
	{Key: "Mb_x", Name: "Bending moment about x", Kind: parsing.Moment, Nature: solvers.Reaction, Aliases: []string{"Mb", "bending moment"}},
	{Key: "Mb_y", Name: "Bending moment about y", Kind: parsing.Moment, Nature: solvers.Reaction},
	{Key: "r", Name: "Radius to the worst point", Kind: parsing.Length, Aliases: []string{"radius"}},
	{Key: "f_direct", Name: "Primary shear", Kind: parsing.ForcePerLength, Nature: solvers.Reaction, Aliases: []string{"direct shear", "fd"}},
	{Key: "f_torsion", Name: "Secondary shear", Kind: parsing.ForcePerLength, Nature: solvers.Reaction, Aliases: []string{"torsional shear", "ft"}},
	{Key: "f_shear", Name: "Shear in the plane", Kind: parsing.ForcePerLength},
	{Key: "f_axial", Name: "Axial force per length", Kind: parsing.ForcePerLength, Nature: solvers.Reaction},
	{Key: "f_bending", Name: "Bending force per length", Kind: parsing.ForcePerLength, Nature: solvers.Reaction, Aliases: []string{"fb"}},
	{Key: "f_max", Name: "Greatest force per length", Kind: parsing.ForcePerLength, Aliases: []string{"resultant", "force per length", "fr"}},
	{Key: "throat", Name: "Throat", Kind: parsing.Length, Aliases: []string{"throat thickness", "throat size"}},
	{Key: "leg", Name: "Leg that strength needs", Kind: parsing.Length, Aliases: []string{"h", "leg size", "weld size", "required leg"}},
	{Key: "leg_min", Name: "Smallest practical leg", Kind: parsing.Length, Nature: solvers.Exact, Aliases: []string{"minimum leg"}},
	{Key: "leg_max", Name: "Largest practical leg", Kind: parsing.Length, Aliases: []string{"maximum leg"}},
	{Key: "leg_std", Name: "Leg to specify", Kind: parsing.Length, Nature: solvers.Exact, Aliases: []string{"standard leg", "practical leg", "standard size"}},
	{Key: "tau_max", Name: "Greatest stress on the throat", Kind: parsing.Stress, Aliases: []string{"maximum shear stress", "shear stress", "stress"}},
	{Key: "n", Name: "Factor of safety", Kind: parsing.Number, Aliases: []string{"safety factor", "FoS"}},
	{Key: "F_all", Name: "Allowable force", Kind: parsing.Force, Aliases: []string{"allowable load", "safe load"}},
}...)

var working = eccentric.Working([]solvers.Term{
	{Key: "x#", Name: "Middle of weld #, x", Kind: parsing.Length, Nature: solvers.Signed},
	{Key: "y#", Name: "Middle of weld #, y", Kind: parsing.Length, Nature: solvers.Signed},
	{Key: "b#", Name: "Run of weld #", Kind: parsing.Length},
	{Key: "h#", Name: "Rise of weld #", Kind: parsing.Length, Nature: solvers.Signed},
	{Key: "d#", Name: "Diameter of weld #", Kind: parsing.Length},
	{Key: "L_#", Name: "Length of weld #", Kind: parsing.Length},
	{Key: "J_#", Name: "Polar moment of weld #", Kind: parsing.Volume},
	{Key: "Ix_#", Name: "Second moment of weld # about x", Kind: parsing.Volume},
	{Key: "Iy_#", Name: "Second moment of weld # about y", Kind: parsing.Volume},
	{Key: "Ixy_#", Name: "Product moment of weld #", Kind: parsing.Volume, Nature: solvers.Signed},
	{Key: "phi", Name: "Angle from x to the principal axis u", Kind: parsing.Angle, Nature: solvers.Signed},
	{Key: "I_u", Name: "Second moment about u", Kind: parsing.Volume},
	{Key: "I_v", Name: "Second moment about v", Kind: parsing.Volume},
	{Key: "Mb_u", Name: "Bending moment about u", Kind: parsing.Moment, Nature: solvers.Signed},
	{Key: "Mb_v", Name: "Bending moment about v", Kind: parsing.Moment, Nature: solvers.Signed},
	{Key: "fp_x", Name: "Primary shear along x", Kind: parsing.ForcePerLength, Nature: solvers.Signed},
	{Key: "fp_y", Name: "Primary shear along y", Kind: parsing.ForcePerLength, Nature: solvers.Signed},
	{Key: "xe_#", Symbol: "x_#", Name: "Point #, x", Kind: parsing.Length, Nature: solvers.Signed},
	{Key: "ye_#", Symbol: "y_#", Name: "Point #, y", Kind: parsing.Length, Nature: solvers.Signed},
	{Key: "fn_#", Name: "Force per length out of the plane at #", Kind: parsing.ForcePerLength, Nature: solvers.Signed},
	{Key: "fe_#", Symbol: "f_#", Name: "Resultant force per length at #", Kind: parsing.ForcePerLength},
	{Key: "x_w", Name: "Worst point, x", Kind: parsing.Length, Nature: solvers.Signed},
	{Key: "y_w", Name: "Worst point, y", Kind: parsing.Length, Nature: solvers.Signed},
	{Key: "u_w", Name: "Worst point, along u", Kind: parsing.Length, Nature: solvers.Signed},
	{Key: "v_w", Name: "Worst point, along v", Kind: parsing.Length, Nature: solvers.Signed},
	{Key: "theta", Name: "Angle between the two shears", Kind: parsing.Angle},
	{Key: "f_normal", Name: "Force per length out of the plane", Kind: parsing.ForcePerLength, Nature: solvers.Signed},
	{Key: "throat_0", Name: "Throat of the given leg", Kind: parsing.Length},
}...)
