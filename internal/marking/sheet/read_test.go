package sheet

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"mechbot/parsing"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func sample(name string) []byte { return must(os.ReadFile(filepath.Join("testdata", name))) }

func read(t *testing.T, data []byte) *Sheet {
	t.Helper()
	s, err := Read(t.Context(), data)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// brief gives each student as "id=answer|answer", a line each.
func brief(s *Sheet) string {
	var lines []string
	for _, student := range s.Students {
		var texts []string
		for _, cell := range student.Cells {
			texts = append(texts, cell.Text)
		}
		lines = append(lines, student.ID+"="+strings.Join(texts, "|"))
	}
	return strings.Join(lines, "\n")
}

func equal[T any](t *testing.T, want, got T) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmp.AllowUnexported(Sheet{})); diff != "" {
		t.Errorf("(-want +got)\n%s", diff)
	}
}

func class(idForm string) string {
	return strings.NewReplacer("<", strings.Split(idForm, "*")[0], ">", strings.Split(idForm, "*")[1]).Replace(
		"<0429>=33|65.99|19.89\n<1187>=33000 Nmm|54.36|18.79\n<2203>=33|66|19.55\n<3050>=33||=1+1 see photo")
}

var questions = []string{"Torque T (N·m)", "Bending moment M (N·m)", "Shaft diameter d (mm)"}

func TestEveryLayoutGivesTheSameClass(t *testing.T) {
	t.Parallel()
	byNumber, byEmail, responses := class("*"), class("s*@example.edu"), []string{"Response 1", "Response 2", "Response 3"}
	for file, want := range map[string]struct {
		layout, class string
		columns       []string
		notices       int
	}{
		"plain.csv":              {"Plain, CSV in UTF-8", byNumber, []string{"T (N·m)", "M (N·m)", "d (mm)"}, 0},
		"excel-german.csv":       {"Plain, CSV in Windows-1252", strings.ReplaceAll(byNumber, ".", ","), questions, 0},
		"long.csv":               {"Long, a row for each answer, CSV in UTF-8", byNumber, questions, 0},
		"google-forms.csv":       {"Google Forms, CSV in UTF-8", byEmail, questions, 1},
		"google-quiz.csv":        {"Google Forms, CSV in UTF-8", byEmail, questions, 1},
		"microsoft-forms.csv":    {"Microsoft Forms, CSV in UTF-8", byEmail, questions, 1},
		"canvas-quiz.csv":        {"Canvas quiz, CSV in UTF-8", byNumber, questions, 1},
		"canvas-new-quizzes.csv": {"Canvas New Quizzes, CSV in UTF-8", byNumber, questions, 1},
		"moodle-responses.csv":   {"Moodle responses, CSV in UTF-8", byEmail, responses, 0},
		"moodle-old.csv":         {"Moodle responses, CSV in UTF-8", byNumber, []string{"Response 1: " + questions[0], "Response 2: " + questions[1], "Response 3: " + questions[2]}, 2},
		"blackboard.xls":         {"Blackboard, TSV in UTF-16", class("s*"), questions, 0},
	} {
		t.Run(file, func(t *testing.T) {
			t.Parallel()
			s := read(t, sample(file))
			equal(t, want.layout, s.Layout)
			equal(t, want.class, brief(s))
			equal(t, want.columns, s.Columns)
			equal(t, want.notices, len(s.Notices))
			equal(t, want.class, brief(read(t, zipped("Quiz/answers.csv", string(sample(file)), "__MACOSX/._answers.csv", "\x00"))))
		})
	}
}

func TestIdentity(t *testing.T) {
	t.Parallel()
	equal(t, Identity{ID: "0429", Number: "0429", Name: "Étudiant Ü", CanvasID: "70", Section: "ME 301"}, read(t, sample("canvas-quiz.csv")).Students[0].Identity)
	for _, header := range []string{"Student No.", "Matriculation number", "Roll no", "SIS ID", "Matrikelnummer", "Matr.-Nr.", "student_id", "ID", "Student #", "What is your student ID?", "Student ID (4 digits)", "Student"} {
		got := read(t, []byte("Full name,E-mail,"+header+",d\nStudent A,a@example.edu,0429,20\n")).Students[0].Identity
		equal(t, Identity{ID: "0429", Number: "0429", Name: "Student A", Email: "a@example.edu"}, got)
	}
}

func TestKeysAndOptionsAreNeverBookkeeping(t *testing.T) {
	t.Parallel()
	keys := []string{"n", "N_S", "n_S", "N_R", "d", "T", "e", "P", "L", "I_d", "ID (mm)", "S_id", "grade", "class", "start", "kb"}
	equal(t, keys, read(t, []byte("Student ID,"+strings.Join(keys, ",")+"\n0429,1\n")).Columns)
}

func TestSavingAgainChangesNothing(t *testing.T) {
	t.Parallel()
	encodings := []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		unicode.UTF16(unicode.BigEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	}
	for _, file := range []string{"plain.csv", "long.csv", "google-quiz.csv", "microsoft-forms.csv", "canvas-quiz.csv", "canvas-new-quizzes.csv", "moodle-old.csv",
		"ms-forms-language.csv", "moodle-language.csv", "moodle-cloze.csv", "brightspace.csv", "gradescope.csv", "qualtrics.csv", "canvas-formula.csv"} {
		t.Run(file, func(t *testing.T) {
			t.Parallel()
			want, reader := essence(read(t, sample(file))), csv.NewReader(bytes.NewReader(bytes.TrimPrefix(sample(file), []byte("\ufeff"))))
			reader.FieldsPerRecord = -1
			rows := must(reader.ReadAll())
			for _, separator := range ",;\t" {
				for c, letterCase := range []func(string) string{strings.Clone, strings.ToUpper, strings.ToLower} {
					for e, encoding := range encodings {
						text := resave(rows, separator, letterCase)
						if e%2 == 1 {
							text = fmt.Sprintf("sep=%c\n%s", separator, text)
						}
						text = strings.ReplaceAll(text, "\n", []string{"\n", "\r", "\r\n"}[(c+e)%3])
						equal(t, want, essence(read(t, must(encoding.NewEncoder().Bytes([]byte(text))))))
					}
				}
			}
		})
	}
}

// resave adds a title, blank rows and a blank first column.
func resave(rows [][]string, separator rune, letterCase func(string) string) string {
	var text strings.Builder
	w := csv.NewWriter(&text)
	w.Comma = separator
	all := [][]string{{"Homework 3, shafts; week 2"}, {""}}
	for i, r := range rows {
		r = slices.Concat([]string{""}, r)
		for k := 0; i == 0 && k < len(r); k++ {
			r[k] = letterCase(r[k])
		}
		all = append(all, r, make([]string, len(r)))
	}
	return must(&text, w.WriteAll(all)).String()
}

// essence drops what saving a file again is bound to change: row numbers, the headers' case and the encoding's name.
func essence(s *Sheet) *Sheet {
	s.Layout, _, _ = strings.Cut(s.Layout, ",")
	s.Notices = make([]Notice, len(s.Notices))
	for i := range s.Columns {
		s.Columns[i] = strings.ToLower(s.Columns[i])
	}
	for i := range s.Students {
		s.Students[i].Row = 0
	}
	return s
}

func TestRefusalsNameTheCause(t *testing.T) {
	t.Parallel()
	book := excelFile(nil, []any{"id", "d"}, []any{1, 2})
	var sparse strings.Builder
	for i := range 3000 {
		fmt.Fprintf(&sparse, "%d,q%d,1\n", i, i%MaxColumns)
	}
	for _, c := range []struct{ want, data string }{
		{"empty", "\ufeff \n"},
		{"old binary", "\xd0\xcf\x11\xe0\xa1\xb1"},
		{"password", "\xd0\xcf\x11\xe0E\x00n\x00c\x00r\x00y\x00p\x00t\x00e\x00d\x00P\x00"},
		{"PDF", "%PDF-1.7"},
		{"HTML", " <!DOCTYPE html><table>"},
		{"ODS", string(zipped("mimetype", "application/vnd.oasis.opendocument.spreadsheet"))},
		{"Numbers", string(zipped("Index/Document.iwa", ""))},
		{"no CSV or XLSX", string(zipped("photo.png", ""))},
		{"damaged", string(book[:len(book)/2])},
		{"damaged", string(rawWorkbook(`<row><c><v>1</v></c>`))},
		{"damaged", string(rawWorkbook(`<row><c t="s"><v>7</v></c></row>`))},
		{"no header", "0429,33,66\n1187,33,66\n"},
		{"row 1 says who", "T,M,d\n33,66,20\n"},
		{"no students", "id,T\n"},
		{"no columns of answers", "id,name,score\n1,Student A,3\n"},
		{"25 MiB", string(make([]byte, MaxBytes+1))},
		{"100 MiB", string(declaring(maxUnpacked + 1))},
		{"damaged", string(declaring(3))},
		{"200000 rows", "id,d\n" + strings.Repeat("1,2\n", MaxRows+1)},
		{"Row 1 has more than 1000 columns", "id" + strings.Repeat(",d", MaxColumns) + "\n1,2\n"},
		{"cells", "id" + strings.Repeat(",d", 900) + strings.Repeat("\n1,2", 3000)},
		{"cells", "student,question,answer\n" + sparse.String()},
	} {
		_, err := Read(t.Context(), []byte(c.data))
		if fault, ok := errors.AsType[*parsing.Error](err); !ok || !strings.Contains(fault.Message, c.want) {
			t.Errorf("%.30q: got %v, want a refusal with %q", c.data, err, c.want)
		}
	}
}

func TestCancelled(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, data := range [][]byte{sample("plain.csv"), rawWorkbook("")} {
		if _, err := Read(ctx, data); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, path := range must(filepath.Glob("testdata/*.[cx]*")) {
		f.Add(must(os.ReadFile(path)))
	}
	for _, c := range untidy {
		f.Add([]byte(c.file))
	}
	for _, c := range layouts {
		f.Add([]byte(c.file))
	}
	f.Add([]byte(odsRows))
	f.Add(rawWorkbook(rawRows))
	f.Add([]byte(rawRows))
	f.Fuzz(func(t *testing.T, data []byte) {
		// A zip's checksums stop most changes, so the bytes are tried as a sheet's XML too.
		files := [][]byte{data}
		if bytes.HasPrefix(data, []byte("<")) {
			files = append(files, rawWorkbook(string(data)), rawODS(string(data)))
		}
		for _, file := range files {
			s, err := Read(t.Context(), file)
			if _, ok := errors.AsType[*parsing.Error](err); ok {
				continue
			} else if err != nil || len(s.Students) == 0 {
				t.Fatalf("neither students nor a refusal: %v", err)
			}
			ids := map[string]bool{"": true}
			for _, student := range s.Students {
				if ids[student.ID] || len(student.Cells) != len(s.Columns) || student.Row < 2 {
					t.Fatalf("%+v under %q", student, s.Columns)
				}
				ids[student.ID] = true
			}
		}
	})
}

func BenchmarkRead(b *testing.B) {
	for _, n := range []int{10_000, 100_000} {
		rows := [][]any{{"Student ID", "Name", "a", "b", "c", "d", "e", "f", "g", "h"}}
		for i := range n {
			rows = append(rows, []any{fmt.Sprintf("%07d", i), fmt.Sprint("Student ", i), 33, 65.99, "19.89 mm", i, 1.5, "yes", -42.25, 6.6e4})
		}
		var text []byte
		for _, r := range rows {
			text = fmt.Appendf(text, strings.Repeat("%v,", len(r)-1)+"%v\n", r...)
		}
		for kind, data := range map[string][]byte{"CSV": text, "XLSX": excelFile(nil, rows...)} {
			b.Run(fmt.Sprint(kind, "/", n), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					if s := must(Read(b.Context(), data)); len(s.Students) != n {
						b.Fatalf("read %d students", len(s.Students))
					}
				}
			})
		}
	}
}
