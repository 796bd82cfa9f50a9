package formula

import (
	"strings"
	"unicode"
)

// Symbolic prints the formula in Unicode mathematics, with a symbol for each of its Names.
func (f *Formula) Symbolic(symbol func(index int) string) string {
	return printer{operand: symbol, times: "·", over: "/", looseDivisor: "/·× "}.print(f.root, true)
}

// Numeric prints the formula with numbers put in, bracketing those that need it.
func (f *Formula) Numeric(quantity func(index int) string) string {
	return printer{operand: quantity, times: " × ", over: " / ", looseDivisor: "/·×"}.print(f.root, true)
}

type printer struct {
	operand      func(int) string
	times, over  string
	looseDivisor string // the characters for which a lone divisor is bracketed
}

var (
	spaced = map[operator]string{add: " + ", subtract: " − ", less: " < ", atMost: " ≤ ", greater: " > ", atLeast: " ≥ "}
	fences = map[string][2]string{
		"sqrt": {"√(", ")"}, "cbrt": {"∛(", ")"}, "abs": {"|", "|"}, "ceil": {"⌈", "⌉"}, "floor": {"⌊", "⌋"},
		"asin": {"sin⁻¹(", ")"}, "acos": {"cos⁻¹(", ")"}, "atan": {"tan⁻¹(", ")"},
	}
	superscript = map[string]string{"2": "²", "3": "³", "4": "⁴"}
)

// print writes n. Only a leading number may be negative without brackets.
func (p printer) print(n *node, leading bool) string {
	switch n.op {
	case constant:
		return n.text
	case variable:
		return p.value(n, leading)
	case bracket:
		return "(" + p.print(n.args[0], true) + ")"
	case negate:
		return "−" + p.print(n.args[0], false)
	case call:
		return p.call(n, leading)
	case multiply:
		return p.print(n.args[0], leading) + p.times + p.print(n.args[1], false)
	case divide:
		return p.print(n.args[0], leading) + p.over + p.tight(n.args[1], p.looseDivisor)
	case power:
		if raised, ok := superscript[n.args[1].text]; ok {
			return p.tight(n.args[0], " °%/×") + raised
		}
		return p.tight(n.args[0], " °%/×") + "^" + p.tight(n.args[1], " °%/×")
	default:
		return p.print(n.args[0], leading) + spaced[n.op] + p.print(n.args[1], n.op >= less)
	}
}

func (p printer) value(n *node, leading bool) string {
	text := p.operand(n.index)
	if !leading && strings.HasPrefix(text, "−") {
		return "(" + text + ")"
	}
	return text
}

// tight brackets a lone quantity that holds any of the loose characters.
func (p printer) tight(n *node, loose string) string {
	text := p.print(n, false)
	lone := n.op == variable || n.op == constant || n.onlyConverts()
	if lone && strings.ContainsAny(text, loose) && text[0] != '(' {
		return "(" + text + ")"
	}
	return text
}

func (n *node) onlyConverts() bool { return n.op == call && (n.text == "rev" || n.text == "rad") }

func (p printer) call(n *node, leading bool) string {
	if n.onlyConverts() {
		return p.value(n.args[0], leading)
	}
	args := make([]string, len(n.args))
	for i, arg := range n.args {
		args[i] = p.print(arg, true)
	}
	fence, ok := fences[n.text]
	if !ok {
		fence = [2]string{n.text + "(", ")"}
	}
	return fence[0] + strings.Join(args, ", ") + fence[1]
}

var (
	greek = map[string]string{
		"alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "eta": "η", "theta": "θ", "lambda": "λ", "mu": "μ",
		"epsilon": "ε", "nu": "ν", "kappa": "κ", "xi": "ξ", "zeta": "ζ", "Delta": "Δ", "Omega": "Ω", "rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ", "psi": "ψ", "omega": "ω",
	}
	lowered = strings.NewReplacer("0", "₀", "1", "₁", "2", "₂", "3", "₃", "4", "₄", "5", "₅", "6", "₆", "7", "₇", "8", "₈", "9", "₉")
)

// Symbol gives the usual way to print a name: tau_all is τ_all, F1 is F₁ and F_12 is F₁₂.
// F1_A stays as it is, since Unicode can lower only half of that subscript.
func Symbol(name string) string {
	head, tail, hasTail := strings.Cut(name, "_")
	letters := strings.TrimRightFunc(head, unicode.IsDigit)
	index := head[len(letters):]
	if letter, ok := greek[letters]; ok {
		letters = letter
	}
	switch {
	case !hasTail:
		return letters + lowered.Replace(index)
	case index == "" && strings.TrimFunc(tail, unicode.IsDigit) == "":
		return letters + lowered.Replace(tail)
	}
	return letters + index + "_" + tail
}

// Spell is the inverse of [Symbol] for Greek letters: τ is tau.
var Spell = func() func(text string) string {
	pairs := []string{"µ", "mu", "ϕ", "phi", "π", "pi"}
	for name, letter := range greek {
		pairs = append(pairs, letter, name)
	}
	return strings.NewReplacer(pairs...).Replace
}()
