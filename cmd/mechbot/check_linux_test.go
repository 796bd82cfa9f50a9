package main

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"mechbot/solvers"
	"mechbot/solvers/catalog"
)

var benchmarkKeys = []string{"F1_A", "F_A", "R1", "R2", "M", "T", "Te", "d"}

// BenchmarkCheck runs the built program, from reading a class's file to saving its reports.
func BenchmarkCheck(b *testing.B) {
	dir := b.TempDir()
	program, file := filepath.Join(dir, "mechbot"), filepath.Join(dir, "class.csv")
	if out, err := exec.CommandContext(b.Context(), "go", "build", "-o", program, ".").CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, out)
	}
	b.Run("calc-10000", func(b *testing.B) {
		if err := os.WriteFile(file, []byte(cotterClass(10_000)), 0o600); err != nil {
			b.Fatal(err)
		}
		for b.Loop() {
			if out, err := exec.CommandContext(b.Context(), program, "check", "--problem", cotter, "--out", dir, file).CombinedOutput(); err != nil {
				b.Fatalf("%v: %s", err, out)
			}
		}
	})
	for _, rows := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(rows), func(b *testing.B) {
			wrong := writeClass(b, file, rows)
			var peakKiB, cpu float64
			for b.Loop() {
				command := exec.CommandContext(b.Context(), program, "check", "--problem", twoPulleys, "--out", dir, file)
				if out, err := command.CombinedOutput(); err != nil {
					b.Fatalf("%v: %s", err, out)
				}
				state := command.ProcessState
				peakKiB, cpu = max(peakKiB, float64(state.SysUsage().(*syscall.Rusage).Maxrss)), cpu+(state.UserTime()+state.SystemTime()).Seconds()
			}
			workbook, err := os.Stat(filepath.Join(dir, "report.xlsx"))
			if err != nil {
				b.Fatal(err)
			}
			b.ReportMetric(peakKiB*1024/1e6, "peak-MB")
			b.ReportMetric(cpu/float64(b.N), "cpu-s/op")
			b.ReportMetric(float64(workbook.Size())/(1<<20), "xlsx-MiB")
			b.ReportMetric(100*wrong, "%wrong")
		})
	}
}

// writeClass makes up a class in which 30% of the answers miss the key, and returns the exact share.
// A student errs by a known mistake, by a slip that is carried through, or by stray factors.
func writeClass(b *testing.B, path string, rows int) (share float64) {
	b.Helper()
	key, err := catalog.All().Solve(twoPulleys)
	if err != nil {
		b.Fatal(err)
	}
	file, err := os.Create(path)
	if err != nil {
		b.Fatal(err)
	}
	out, random, mistakes, wrong := bufio.NewWriter(file), rand.New(rand.NewPCG(1, 2)), key.Mistakes(), 0
	factor := func() float64 { return math.Pow(3, 2*random.Float64()-1) }
	units := map[string]float64{"d": 1e-3}
	_, _ = fmt.Fprintln(out, "Student ID,Name,"+strings.Join(benchmarkKeys, ","))
	for row := range rows {
		working, stray, pins := key, false, map[string]float64{}
		switch way := random.IntN(3); {
		case float64(wrong) >= 0.3*float64(row*len(benchmarkKeys)):
		case way == 0:
			working = key.Problem.Rework(solvers.Variant{Mistake: mistakes[random.IntN(len(mistakes))].Name})
		case way == 1:
			slip := benchmarkKeys[random.IntN(len(benchmarkKeys))]
			value, _ := key.Computed(slip)
			pins[slip] = value * factor()
			working = key.Problem.Rework(solvers.Variant{Pins: pins})
		default:
			stray = true
		}
		_, _ = fmt.Fprintf(out, "%07d,Student %d", row, row)
		for _, name := range benchmarkKeys {
			right, _ := key.Computed(name)
			value, _ := working.Computed(name)
			if value = cmp.Or(pins[name], value); stray && random.IntN(2) == 0 {
				value *= factor()
			}
			if math.Abs(value/right-1) > 0.01 {
				wrong++
			}
			_, _ = fmt.Fprintf(out, ",%.*g", 4+random.IntN(2), value/cmp.Or(units[name], 1))
		}
		_, _ = fmt.Fprintln(out)
	}
	if err := errors.Join(out.Flush(), file.Close()); err != nil {
		b.Fatal(err)
	}
	return float64(wrong) / float64(rows*len(benchmarkKeys))
}
