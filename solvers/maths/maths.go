// Package maths describes a formula as it is set on a page. The worker chooses the sizes and breaks the lines.
package maths

// Kind says what an [Expr] is.
type Kind int

// The kinds of expression.
const (
	Row      Kind = iota // its Parts side by side; a line may break before an Operator among them
	Symbol               // Text such as F1_A or τ_all
	Number               // Text, with its unit if it has one
	Word                 // upright Text: a function's name, or a sign
	Operator             // Text between two Parts of a Row
	Fraction             // Parts[0] over Parts[1]
	Power                // Parts[0] to the power Parts[1]
	Root                 // of Parts[0]; Text is its index, or empty for a square root
	Fence                // Parts[0] in brackets, of which Text is the opening one: ( | ⌈ or ⌊
)

// Expr is a formula or a part of one. The zero Expr is empty.
type Expr struct {
	Kind  Kind
	Text  string
	Parts []Expr
}
