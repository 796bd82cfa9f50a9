package roots

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// System fills in each equation's left side less its right, and the size of its terms.
type System func(x, differences, sizes []float64)

// Together solves as many equations as unknowns by Newton's method from each start. Of the
// solutions that it finds, it prefers one that is all positive, and then the smallest.
func Together(f System, starts [][]float64) (best []float64) {
	for _, start := range starts {
		x := slices.Clone(start)
		if !newton(f, x) {
			continue
		}
		if positive := floats.Min(x) > 0; best == nil || positive && (floats.Min(best) <= 0 || x[0] < best[0]*(1-tolerated)) {
			best = x
		}
	}
	return best
}

// newton reports false too where the equations do not fix the unknowns.
func newton(f System, x []float64) bool {
	n := len(x)
	differences, sizes, moved, unused := make([]float64, n), make([]float64, n), make([]float64, n), make([]float64, n)
	jacobian, step := mat.NewDense(n, n, nil), mat.NewVecDense(n, nil)
	for range mostSteps {
		f(x, differences, sizes)
		scales := slices.Clone(x)
		for j := range x {
			const nudge = 1e-7
			was := x[j]
			scales[j] = max(math.Abs(was), 1e-12)
			x[j] += nudge * scales[j]
			f(x, moved, unused)
			x[j] = was
			for i := range n {
				jacobian.Set(i, j, (moved[i]-differences[i])/nudge/sizes[i])
			}
		}
		floats.Div(differences, sizes)
		miss := floats.Norm(differences, 2)
		if math.IsNaN(miss+mat.Sum(jacobian)) || math.IsInf(miss+mat.Sum(jacobian), 0) || step.SolveVec(jacobian, mat.NewVecDense(n, differences)) != nil {
			return false
		}
		if miss <= 1e-12 {
			return mat.Cond(jacobian, 2) < 1e6
		}
		// Half steps, until one lands where the equations have values and miss by less.
		from := slices.Clone(x)
		for share := 1.0; share > 1e-6; share /= 2 {
			for j := range x {
				x[j] = from[j] - share*step.AtVec(j)*scales[j]
			}
			f(x, moved, unused)
			if floats.Div(moved, sizes); floats.Norm(moved, 2) < miss {
				break
			}
		}
	}
	return false
}
