package main

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/alecthomas/kong"
	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"mechbot/internal/testing/released"
	"mechbot/parsing"
	"mechbot/solvers"
	"mechbot/solvers/catalog"
)

func TestReleasedFlags(t *testing.T) {
	t.Parallel()
	var lines []string
	for _, command := range kong.Must(&cli{}).Model.Children {
		var needs []string
		for _, flag := range command.Flags {
			lines = append(lines, fmt.Sprintf("%s --%s (%s) defaults to %q", command.Name, flag.Name, flag.Target.Type(), flag.Default))
			if flag.Required {
				needs = append(needs, "--"+flag.Name)
			}
		}
		for i, argument := range command.Positional {
			lines = append(lines, fmt.Sprintf("%s argument %d is %s", command.Name, i+1, argument.Name))
			if argument.Required {
				needs = append(needs, argument.Name)
			}
		}
		lines = append(lines, fmt.Sprintf("%s needs only %v", command.Name, needs))
	}
	released.Keep(t, "flags.txt", lines)
}

// With no setting given, each of these commands reads all of its own and then stops for want of one.
func TestReleasedSettings(t *testing.T) {
	t.Parallel()
	var lines []string
	for _, command := range []string{"serve", "bot", "worker", "health", "doctor", "backup " + filepath.Join(t.TempDir(), "file")} {
		args := strings.SplitN(command, " ", 2)
		run(t.Context(), args, func(name string) string {
			lines = append(lines, args[0]+" reads "+name)
			return ""
		}, streams{strings.NewReader(""), io.Discard, io.Discard})
	}
	released.Keep(t, "settings.txt", lines)
}

func printedJSON[T any](t *testing.T, args ...string) (value T) {
	t.Helper()
	got := invoke(t.Context(), nil, append(args, "--json")...)
	if err := json.Unmarshal([]byte(got.out), &value); err != nil {
		t.Fatalf("%q: %v\n%s", args, err, got.err)
	}
	return value
}

func TestReleasedCommandsGiveTheSameResults(t *testing.T) {
	t.Parallel()
	solve := func(t *testing.T, command string) map[string]float64 {
		values := map[string]float64{}
		for key, result := range printedJSON[struct {
			Results map[string]struct{ Value any }
		}](t, "solve", command).Results {
			if values[key], _ = result.Value.(float64); result.Value == true {
				values[key] = 1
			}
		}
		return values
	}
	if released.Recording() {
		solved := map[string]map[string]float64{}
		for _, s := range catalog.All() {
			examples := slices.Clone(s.Examples)
			for i, level := range slices.Concat(solvers.Levels, solvers.Levels) {
				examples = append(examples, solvers.Example{Command: s.Exercise(1, level, parsing.System(i%2)).Command})
			}
			for _, example := range examples {
				solved[example.Command] = solve(t, example.Command)
			}
		}
		released.RecordJSON(t, "results.json", solved)
	}
	released.Each(t, func(t *testing.T, r released.Release) {
		for command, then := range released.Decode[map[string]map[string]float64](r, "results.json") {
			added := cmpopts.IgnoreMapEntries(func(key string, _ float64) bool { _, had := then[key]; return !had })
			if diff := cmp.Diff(then, solve(t, command), added, cmpopts.EquateApprox(1e-7, 1e-9)); diff != "" {
				t.Errorf("%s (-released +now):\n%s", command, diff)
			}
		}
	})
}

const (
	releasedShaft = "/shaft bearings: 0, 850 pulleys: A at=300 d=250 ratio=5 angle=45; C at=700 d=300 tight=270 slack=50 angle=180 sy: 310 su: 500 kb: 1.5 keyway: true"
	// releasedSheet scores 3, 2, 2 and 1 of 3, with three answers to review.
	releasedSheet = "Student number,Name,Email,Attempt,T (N·m),M (N·m),d (mm),Colour\n0401,Ada,ada@example.edu,2,33,66,19.9,teal\n0401,Ada,ada@example.edu,1,1,1,1,\n" +
		"0402,Bo,bo@example.edu,1,33,54.36,18.79,\n0403,Cy,cy@example.edu,1,33,66,see paper,\n0404,Di,di@example.edu,1,33,no idea,see paper,\n"
)

func saved(t *testing.T, data []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestReleasedJSONFields(t *testing.T) {
	t.Parallel()
	released.Keep(t, "json.txt", slices.Concat(
		fieldTypes("solve", printedJSON[any](t, "solve", releasedShaft, "--out", t.TempDir())),
		fieldTypes("check --answers", printedJSON[any](t, "check", "--problem", releasedShaft, "--answers", "T=33; M=54.36; d=18.79")),
		fieldTypes("check FILE", printedJSON[any](t, "check", "--problem", releasedShaft, "--out", t.TempDir(), saved(t, []byte(releasedSheet))))))
}

func fieldTypes(path string, value any) []string {
	lines := []string{fmt.Sprintf("%s is %T", path, value)}
	switch value := value.(type) {
	case map[string]any:
		for name, field := range value {
			lines = append(lines, fieldTypes(path+"."+name, field)...)
		}
	case []any:
		for _, item := range value {
			lines = append(lines, fieldTypes(path+"[]", item)...)
		}
	}
	return lines
}
