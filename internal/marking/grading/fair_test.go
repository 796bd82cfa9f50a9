package grading_test

import (
	"slices"
	"strings"
	"testing"

	"mechbot/internal/marking/grading"
	"mechbot/parsing"
)

const (
	// v = 15.08 m/s, n2 = 720 rpm, θ = 170.82°.
	belt = "/belt d1: 240 d2: 400 n1: 1200 center: 1000 mu: 0.13 groove: 38 area: 230 density: 1150 stress: 2 belts: 3"
	// k = 2.657, F2 = 639.7 N, v = 14.577 m/s, P = 15.46 kW.
	flatBelt = "/belt d1: 290 n1: 960 wrap: 160 mu: 0.35 tension: 1700"
	// d = ∛(16 × 500 000/(π × 45)) = 38.39 mm, so 40 mm.
	twisted = "/shaft torque: 500 tau: 45"
	// By shear, d = ∛(16 × 1 044 031/(π × 60)) = 44.58 mm. By normal stress, d = ∛(32 × 1 022 015/(π × 70)) = 52.98 mm.
	twoLimits = "/shaft moment: 1000 torque: 300 tau: 60 sigma: 70"
	// n_P = −580 rpm, and the ring has 84 teeth.
	planets = "/planetary gears: S sun 24; P planet 30; R ring ? speeds: S=1450; R=0"
	mesh    = "/gears teeth: 24, 36 module: 2"
	jack    = "/screw load: 250 kg dm: 35 pitch: 5 mu: 0.25 lever: 450"
)

// Each list has | between its answers, which are given as a form's field or a sheet's cell would give them.
var spellings = []struct{ command, key, correct, review, wrong string }{
	{shaft, "d",
		`19.9 mm min|19.9mm minimum|min. 19.9 mm|at least 19.9 mm|≥ 19.89 mm|d >= 19.89|19.9 mm dia|19.9 mm diameter (approx.)|The diameter is 19.9 mm.|19.9 mm (3 s.f.)|` +
			`19.89 so 20 mm|19.89 mm, so use a 20 mm shaft|19.89 → 20|19.89 ≈ 20 mm|19.89 mm (20 mm)|19.89 mm (use 22 mm)|19.89 say 25|d = 19.89, therefore d = 22 mm|0.01989 m = 19.89 mm|0.01989 so 0.022 m|` +
			`(16*104337/(pi*67.5))^(1/3)|cbrt(7872) = 19.89 mm|d^3 = 16*104337/(pi*67.5) so d = 19.89|$19.89\,\text{mm}$|\(19.89\ \mathrm{mm}\)|\SI{19.89}{mm}|19{,}89~\text{mm}|1.989\times10^{-2}\,m|\sqrt[3]{7872}|\frac{39.78}{2}\text{ mm}|19,89 мм`,
		`19.89 or 25|19.89 so 40|between 19 and 21|19-21|not 19.89|19.89?|19.89 radius|19.89 so maybe not|19.89 N = 20|19.89 mm min^2|1.989x10-2 m|10+9.89-17.901 cm|19.89; 20|see photo`,
		`25 mm min|25.3 so 26 mm|2*12.5|$25\,\text{mm}$|19.89 N`},
	{shaft, "d_std", `19.89 so 20 mm|19.89 mm ≈ 20 mm|use a 20 mm shaft|Ø20`, ``, `19.89 so 22 mm|19.89`},
	{shaft, "T",
		`33 Nm clockwise|33 N·m (anti-clockwise)|33 Nm CW|-33 Nm|(270-50)*0.15=33 Nm|(F1-F2)*r = 220 × 0.15 = 33|220 N x 150 mm|33000 Nmm = 33 Nm|33000 = 33 Nm|33 Н·м|33\,\text{N}\cdot\text{m}|33\ \mathrm{N\,m}`,
		`33.000 Nmm|33.000 N mm|T=33 M=66|220*0.15 M=66|33, M=66|33 Nm = 66 Nm|3.3x104 Nmm`, `(270+50)*0.15=48 Nm|33 kW`},
	{shaft, "d", `19.89 (20 mm)|19.89 (20)|20 mm (19.89 mm)|d ≥ 19.89 mm|d is 19.9|**19.9 mm**|19.89 mm donc 20 mm|19.89 ~ 20 mm`, `19·89 mm|19.89(20)|19.89 (3)|M is 19.9`, `25.3 (26)|3 (12)`},
	{shaft, "d_std", `19.89 (20)|20 (19.89)|20 mm (19.89 mm)|20 mm (0.79 in)|20 mm (0.787 in)`, ``, `22 mm (19.89 mm)|19.89 (22)`},
	{shaft, "T", `220 (0.15)|T is 33 Nm`, `33 (33000)`, ``},
	{shaft, "tau_all", `min(93, 90)*0.75 = 67.5 MPa`, ``, ``},
	{bolts, "d_std", `M8 (7.9 mm)|M8 coarse`, ``, ``},
	{planets, "n_P", `minus 580 rpm`, `(580)|-580 rpm anticlockwise`, `zero`},
	{mesh, "teeth_min", `fourteen|14 (13.6)`, `twenty four`, `twelve|13.6 (13)`},
	{mesh, "contact_ratio", `1.65 > 1.2|1.65 > 1, so ok|1.65 to 1`, `1 < 1.65`, `1.9 > 1`},
	{shaft, "M", `-66 Nm|66 Nm hogging|66 Nm (sagging)`, ``, `-54.36 Nm`},
	{belt, "n2", `12 s^-1|12 s⁻¹|12/s|12 1/s|720 min^-1|720 об/мин|2*pi*720/60 rad/s|1200*240/400|-720 rpm`, `75.4 s^-1|720 r/m`, `24 s^-1`},
	{belt, "theta", `170°49'|170° 49′ 23″|170 deg 49 min|$170.8^\circ$|180-2*4.589|2.981 rad = 170.8°`, `2.981`, `189°11'`},
	{belt, "v", `15.08 ms^-1|15.08 m s⁻¹|15.08\,\frac{m}{s}|15.08\ \text{m}\,\text{s}^{-1}`, ``, `15.08 m`},
	{twisted, "d", `38.39 so 40 mm|38.4`, `40|40 mm|4 cm|39|38`, `45|35`},
	{bolts, "d_nom", `7.9 mm so M8`, ``, ``},
	{bolts, "d_std", `7.9 mm so M8|M8 bolts|use M8`, ``, `9.1 so M10`},
	{planets, "n_P", `580 rpm clockwise|580 rpm (CW)|-580 rpm clockwise|clockwise 580 rpm|580 ↻`, `580 rpm cw ccw`, `580 rpm anticlockwise|580 rpm counter-clockwise|580`},
	{planets, "N_R", `84 teeth|84T|24+2*30|24 + 2(30) = 84`, ``, `54 teeth`},
	{mesh, "ratio", `1.5:1|3:2|36/24|1.5 times`, `1:1.5|2:3|24 : 36`, `1:2`},
	{mesh, "interference", `no|No.|The answer is no|nein|none|no interference|There is no interference|No, they don't interfere|does not occur|No (24 > 14)|no, because 24 is more than 14`,
		`no idea|not sure|no clue|no?|yes and no|yes or no|no, interference occurs|I don't know|no time left|yes no|nothing written|No answer`, `yes|Yes, there is interference|they interfere`},
	{screw, "self_locking", `It is self-locking|yes it locks|self locking|The screw is self-locking since mu > tan λ|Yes, mu > tan(lambda)|it does not overhaul|oui`,
		`yes, it is not self-locking|probably yes|no it is self locking|self-locking if dry`, `not self locking|non self-locking|No, it isn't|it overhauls|It won't self-lock`},
}

func TestSpellings(t *testing.T) {
	t.Parallel()
	for _, c := range spellings {
		key := newKey(t, c.command, grading.DefaultRules())
		for want, texts := range map[grading.Verdict]string{grading.Correct: c.correct, grading.Review: c.review, grading.Wrong: c.wrong} {
			for _, text := range strings.FieldsFunc(texts, func(r rune) bool { return r == '|' }) {
				if mark := key.Check([]grading.Answer{{Key: c.key, Text: text}})[0]; mark.Verdict != want || want == grading.Review && mark.Mistakes != nil {
					t.Errorf("%s: %s, want %s; read as %q. %s %s", text, mark.Verdict, want, mark.Read, mark.Mistake(), mark.Note)
				}
			}
		}
	}
}

func TestWorkingStaysWithItsAnswer(t *testing.T) {
	t.Parallel()
	key := newKey(t, shaft, grading.DefaultRules())
	for _, text := range []string{
		"T = (F1 - F2) * r = 33 Nm; d = 0.01989 m = 19.89 mm", "T=33 d=19.89 mm = 20 mm", "T=33, d = 19.89, so d = 22 mm", "T=33 Nm so d=19.9",
		"T = 220 * 0.15\n= 33\nd = 19.9", `$T = 33\;\text{Nm}$; $\tau_{all} = 67.5$`, "T = F r = 33; M = 66", "T=33 M=66",
	} {
		if answers, err := key.ParseAnswers(text); err != nil || summary(key.Check(answers)) != "correct correct" {
			t.Errorf("%q: %v, %+v", text, err, key.Check(answers))
		}
	}
}

func TestFairVerdicts(t *testing.T) {
	t.Parallel()
	for _, c := range [][3]string{
		{shaft, "M=54360; d=18.79", "wrong*(one bending plane only (vertical)) follow-through"},
		{shaft, "M=77700; d=20.91", "wrong* follow-through"},
		{shaft, "M=77700; d=206.4", "wrong* follow-through"}, // the slip is real, and carried
		{shaft, "M=77.7; d=22", "wrong* review"},
		{shaft, "M=77.7; d=21", "wrong* follow-through"},
		{shaft, "M=65988; tau_all=50; d=21.99", "review wrong* follow-through"},
		{shaft, "M=54.36; d=19.89", "wrong* correct"},
		{flatBelt, "P=24.78", "wrong*(wrap in degrees, or power from the tight side alone)"},
		{flatBelt, "ratio=2.657; F2=639.7; P=24.78", "correct correct wrong*(power from the tight side alone)"},
		{flatBelt, "ratio=2.9; P=24.78", "wrong* wrong(power from the tight side alone)"},
		{flatBelt, "v=874.6; P=927.4", "review wrong*"},
		{flatBelt, "v=874.6 m/s; P=927.4", "wrong*(the 60 forgotten) follow-through"},
		{belt, "v=904.8 m/s; n2=720", "wrong*(the 60 forgotten) correct"},
		{"/shaft power: 20 speed: 200 tau: 42", "T=15.92; d=12.45", "wrong*(the 60 forgotten) follow-through"},
		{twoLimits, "d=44.58", "wrong*(sized for shear stress alone)"},
		{jack, "T_raise=13.08; effort=29.07", "other-method other-method"},
		{jack, "T_raise=12.83", "correct"},
		{"/screw load: 2452 dm: 35 pitch: 5 mu: 0.25 lever: 450", "T_raise=13.08", "wrong*"},
		{"/bolts pattern: (0, 0); (0, 6) force: 6000 tau: 20000 units: US", "F_max=3,000", "correct"},
	} {
		if got := summary(check(t, newKey(t, c[0], grading.DefaultRules()), c[1])); got != c[2] {
			t.Errorf("%.9s %q\ngot  %s\nwant %s", c[0], c[1], got, c[2])
		}
	}
}

// The path of contact is 9.725 mm, and the contact ratio 1.647.
func TestTheTAsDecimalMarkBeatsAGuess(t *testing.T) {
	t.Parallel()
	key := newKey(t, mesh, grading.DefaultRules())
	for _, c := range []struct {
		mark        parsing.DecimalMark
		ratio, path string
		want        grading.Verdict
	}{
		{parsing.DecimalPoint, "1,65", "9.725", grading.Correct}, {parsing.DecimalComma, "1.65", "9,725", grading.Correct},
		{parsing.UnknownMark, "1,65", "9,725", grading.Correct}, {parsing.UnknownMark, "", "9,725", grading.Review},
		{parsing.DecimalPoint, "1,65", "9,725", grading.Wrong},
		// The bot's own replies are written so, whatever the class's mark.
		{parsing.DecimalComma, "", "9.725", grading.Review}, {parsing.UnknownMark, "1,65", "9.725", grading.Review},
	} {
		marks := key.Check([]grading.Answer{{Key: "contact_ratio", Text: c.ratio, Decimal: c.mark}, {Key: "path", Text: c.path, Decimal: c.mark}})
		if marks[1].Verdict != c.want {
			t.Errorf("%+v: %+v", c, marks[1])
		}
	}
}

func TestARejectedReviewIsTheFirstWrongStep(t *testing.T) {
	t.Parallel()
	key := newKey(t, shaft, grading.DefaultRules())
	marks := check(t, key, "d=25; M=see paper")
	marks[1].Verdict = grading.Wrong
	if first := key.FirstWrong(marks); first != 1 || key.FirstWrong(slices.Delete(marks, 0, 2)) != -1 {
		t.Errorf("the first wrong answer is number %d", first)
	}
}
