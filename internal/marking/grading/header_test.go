package grading_test

import (
	"strings"
	"testing"

	"mechbot/internal/marking/grading"
)

// Each header is followed by the keys that it may hold. None or several mean that nothing is marked on a guess.
var ordinaryHeaders = map[string]string{
	shaft: `Required shaft diameter=d; Standard shaft diameter=d_std; Max bending moment=M; Torque on the shaft=T;
		Permissible shear stress=tau_all; Equivalent twisting moment=Te; Tension in tight side at A=F1_A; Reaction at bearing 1=R1;
		Polar moment of inertia=; Deflection at the critical section=; Torque ratio=; Section modulus=; Moment of inertia=;
		Bending moment at A in the vertical plane=; Pulley diameter=; d_min=d; Shaft dia.=d; Max BM (Nm)=M; Minimum permissible diameter=d`,
	"/belt d1: 150 d2: 400 n1: 250 center: 600 groove: 40 mu: 0.4 tension: 4 kN": `Length of the belt=L; Angle of contact=theta;
		Tension in the slack side=F2; Power transmitted (kW)=P; Speed of driven pulley=n2; Belt velocity=v; Velocity ratio=;
		Initial tension=Fi; Ratio of tensions=; Power loss=; Tight side stress=; Driver torque=torque1; Angle of wrap on larger pulley=`,
	"/bolts pattern: (-75, 60); (75, 60); (-75, -60); (75, -60) force: 16 kN at: (425, 0) sy: 420 safety: 2": `Bolt diameter=d_nom;
		Secondary shear force=Fs_2; Secondary shear force on bolt 3=Fs_3; Primary shear force on bolt 2=F_direct; Diameter of the bolt=d_nom;
		Standard bolt diameter=d_std; Core diameter of bolt=d; Max bolt force=F_max; Resultant force on bolt 1=F_1; Shear stress=;
		Primary shear stress=; Secondary shear stress (MPa)=; Resultant stress=; Force on the critical bolt=F_max`,
	bolts: `Secondary shear force=Fs_2,Fs_3`,
	"/joint thread: M12 grade: 10.9 pressure: 6 bore: 150 bolts: 8 members: t=20 E=207 GPa; t=25 E=100 GPa length: 60": `
		Factor of safety against separation=n_sep; Safety factor against separation=n_sep; Separation safety factor=n_sep;
		Factor of safety against yielding=n_proof; Stiffness of the bolt=kb; Stiffness of members=km; Initial preload=Fi; Preload stress=sigma_i;
		Separation force=P_sep; Tightening torque (N m)=T; Resultant bolt load=Fb; Load factor=n_load; Is the joint separated?=separated;
		FoS against separation=n_sep; Margin against separation=; Bolt stress due to preload=`,
	"/weld welds: line (0, 0) (80, 0); line (0, 150) (80, 150); line (0, 0) (0, 150) force: 25 kN at: (250, 75) tau: 95 leg: 8": `
		Primary shear stress=; Primary shear stress: give it in MPa=; Secondary shear stress=; Polar moment of inertia J=; Polar moment of inertia=;
		Polar moment=; Unit polar moment of inertia=Ju; Primary shear (N/mm)=f_direct; Throat area=; Max shear stress=tau_max;
		Size of weld=leg; Total length of weld=L; Bending stress=; Resultant shear stress=tau_max; Second moment about x=;
		Shear stress due to torsion=`,
	screw: `Torque required to raise the load=T_raise; Torque to lower the load=T_lower; Efficiency of the screw=e; Helix angle=lambda;
		Is the power screw self-locking?=self_locking; Power screw efficiency=e_thread; Collar friction torque=T_collar; Core diameter=dr;
		Maximum shear stress=tau_max; Collar efficiency=; Root diameter area=; Direct compressive stress=sigma`,
	"/gears teeth: 20, 40 module: 4 speed: 900 power: 2": `Pitch diameter of pinion=d1; Centre distance (mm)=center; Contact ratio=contact_ratio;
		Speed of the gear=n2; Tangential tooth force=Wt; Radial load=Wr; Pitch line velocity=v; Torque on pinion=torque1;
		Length of path of contact=path; Angular velocity of gear=; Base circle radius of gear=rb2; Is there interference?=interference`,
	"/planetary gears: S sun 24; P planet 30; R ring ? speeds: S=1450; R=0 power: 5 kW module: 2 planets: 3": `Teeth on ring gear=N_R;
		Planet speed=n_P; Output torque=torque_arm; Holding torque=torque_R; Number of teeth on the ring=N_R; Input torque (N m)=torque_S;
		Output speed=n_arm; Speed of planet carrier=n_arm; Planet carrier speed=n_arm; Torque on sun gear=torque_S; Gear ratio=ratio;
		Pitch diameter of ring gear=d_R; Relative planet speed=; Speed of planet relative to the arm=`,
	train: `Planet speed=n_A,n_B; Speed of planet B=n_B`,
}

func TestOrdinaryHeaders(t *testing.T) {
	t.Parallel()
	for command, cases := range ordinaryHeaders {
		key := newKey(t, command, grading.DefaultRules())
		for c := range strings.SplitSeq(cases, ";") {
			header, want, _ := strings.Cut(strings.TrimSpace(c), "=")
			keys, _ := key.Header(header)
			// A sheet's columns fall back on the looser match that a student's names get.
			if found, err := key.Find(header); keys == nil && err == nil {
				keys = []string{found}
			}
			if got := strings.Join(keys, ","); got != want {
				t.Errorf("/%s: %q is taken for %q, want %q", key.Solution.Problem.Solver.Name, header, got, want)
			}
		}
	}
}
