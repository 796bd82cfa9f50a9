package released

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// The Go API is kept as Go keeps its own: a line for each feature. Unlike
// the export data that apidiff compares, text can be read by any later toolchain.

func TestReleasedGoAPI(t *testing.T) {
	var lines []string
	for _, pkg := range publicPackages(t) {
		lines = append(lines, features(pkg)...)
	}
	Keep(t, "api.txt", lines)
	for _, line := range lines {
		if private.MatchString(line) {
			t.Errorf("no other module can name a type in: %s", line)
		}
	}
}

var private = regexp.MustCompile(`/internal/`)

func publicPackages(t *testing.T) (public []*types.Package) {
	t.Helper()
	listed, err := exec.Command("go", "list", "-export", "-deps", "-f", "{{.ImportPath}} {{.Export}}",
		"mechbot/bot/...", "mechbot/worker/...", "mechbot/solvers/...", "mechbot/parsing/...").Output()
	check(t, err)
	exports := map[string]string{}
	for line := range strings.Lines(string(listed)) {
		path, file, _ := strings.Cut(strings.TrimSpace(line), " ")
		exports[path] = file
	}
	load := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(exports[path]) })
	for path := range exports {
		if strings.HasPrefix(path, "mechbot/") && !private.MatchString(path) {
			pkg, err := load.Import(path)
			check(t, err)
			public = append(public, pkg)
		}
	}
	return public
}

// spell leaves out the names of parameters, on which no caller can depend.
func spell(t types.Type) string {
	if f, ok := t.(*types.Signature); ok {
		return "func" + spellParameters(f.TypeParams()) + spellTuple(f.Params(), f.Variadic()) + " " + spellTuple(f.Results(), false)
	}
	return types.TypeString(t, nil)
}

func spellParameters(list *types.TypeParamList) (text string) {
	for p := range list.TypeParams() {
		text += fmt.Sprintf("[%s %s]", p, spell(p.Constraint()))
	}
	return text
}

func spellTuple(tuple *types.Tuple, variadic bool) string {
	var parts []string
	for v := range tuple.Variables() {
		parts = append(parts, spell(v.Type()))
	}
	if variadic {
		parts[len(parts)-1] = "..." + strings.TrimPrefix(parts[len(parts)-1], "[]")
	}
	return "(" + strings.Join(parts, ", ") + ")"
}

func features(pkg *types.Package) (lines []string) {
	for _, name := range slices.DeleteFunc(pkg.Scope().Names(), func(name string) bool { return !token.IsExported(name) }) {
		full := pkg.Path() + "." + name
		switch object := pkg.Scope().Lookup(name).(type) {
		case *types.Const:
			lines = append(lines, fmt.Sprintf("%s const %s = %s", full, spell(object.Type()), object.Val()))
		case *types.Var:
			lines = append(lines, full+" var "+spell(object.Type()))
		case *types.Func:
			lines = append(lines, full+" "+spell(object.Type()))
		case *types.TypeName:
			for _, feature := range typeFeatures(object.Type()) {
				lines = append(lines, full+feature)
			}
		}
	}
	return lines
}

func typeFeatures(t types.Type) (lines []string) {
	if fields, ok := t.Underlying().(*types.Struct); ok {
		lines = append(lines, " type struct")
		for i := range fields.NumFields() {
			if field := fields.Field(i); field.Exported() {
				lines = append(lines, strings.TrimSpace(fmt.Sprintf(".%s field %s %s", field.Name(), spell(field.Type()), fields.Tag(i))))
			}
		}
	} else {
		lines = append(lines, " type "+spell(t.Underlying())) // an interface whole, since a new method breaks those who implement it
	}
	if types.Comparable(t) {
		lines = append(lines, " comparable")
	}
	for receiver, on := range map[string]types.Type{"method": t, "pointer method": types.NewPointer(t)} {
		for method := range types.NewMethodSet(on).Methods() {
			if method.Obj().Exported() {
				lines = append(lines, fmt.Sprintf(".%s %s %s", method.Obj().Name(), receiver, spell(method.Type())))
			}
		}
	}
	return lines
}
