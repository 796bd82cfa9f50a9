package catalog_test

import (
	"testing"

	"pgregory.net/rapid"

	"mechbot/internal/diagram"
	"mechbot/internal/testing/pace"
	"mechbot/internal/testing/solvertest"
	"mechbot/solvers/catalog"
)

func TestMain(m *testing.M) { solvertest.Main(m) }

func TestDeclarations(t *testing.T) {
	if err := catalog.All().Validate(); err != nil {
		t.Fatal(err)
	}
	for _, s := range catalog.All() {
		if s.Generate == nil && s.Adapt == nil {
			t.Errorf("/%s generates no problems", s.Name)
		}
	}
}

func TestExamplesSolveWithoutWarningsAndDraw(t *testing.T) {
	for _, s := range catalog.All() {
		for _, example := range s.Examples {
			t.Run(s.Name+"/"+example.Title, func(t *testing.T) {
				t.Parallel()
				solution := solvertest.Solve(t, s, example.Command)
				if warnings := solvertest.Doubts(solution); len(warnings) > 0 {
					t.Errorf("warnings: %q", warnings)
				}
				if len(solvertest.Drawn(t, solution)) == 0 && s.Adapt == nil {
					t.Error("no figure")
				}
				solvertest.Same(t, solution, solvertest.Solve(t, s, solution.Problem.Text()))
			})
		}
	}
}

func TestMangledExamplesAreAnsweredOrExplained(t *testing.T) {
	for _, s := range catalog.All() {
		t.Run(s.Name, func(t *testing.T) {
			t.Parallel()
			rapid.Check(t, func(t *rapid.T) {
				for i := range 2 * pace.Sweep(4) {
					solution := solvertest.AnsweredOrExplained(t, catalog.All(), solvertest.Mangled(t, s))
					if solution == nil {
						continue
					}
					if figures := solution.Figures(); i == 0 && pace.Long() {
						if _, err := diagram.DrawAll(figures); err != nil {
							t.Fatal(err)
						}
					}
				}
			})
		})
	}
}

func FuzzSolve(f *testing.F) {
	for _, s := range catalog.All() {
		for _, example := range s.Examples {
			f.Add(example.Command)
		}
	}
	f.Fuzz(func(t *testing.T, command string) {
		if solution := solvertest.AnsweredOrExplained(t, catalog.All(), command); solution != nil {
			solution.Figures()
		}
	})
}

func BenchmarkSolveAndDraw(b *testing.B) {
	for _, s := range catalog.All() {
		b.Run(s.Name, func(b *testing.B) {
			for b.Loop() {
				solution, err := catalog.All().Solve(s.Examples[0].Command)
				if err == nil {
					_, err = diagram.DrawAll(solution.Figures())
				}
				if err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
