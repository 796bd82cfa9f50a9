package handout

import (
	"bytes"
	"errors"
	"fmt"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"mechbot/internal/classroom/homework"
	"mechbot/internal/marking/grading"
	"mechbot/internal/testing/pace"
	"mechbot/parsing"
	"mechbot/solvers"
	"mechbot/solvers/catalog"
)

const twoPulleys = "/shaft bearings: 0, 850 pulleys: A at=300 d=250 ratio=5 angle=45; C at=700 d=300 tight=270 slack=50 angle=180 sy: 310 su: 500 kb: 1.5 keyway: true"

func solved(t testing.TB, command string) *solvers.Solution {
	t.Helper()
	s, err := catalog.All().Solve(command)
	if err != nil {
		t.Fatalf("%s\n%v", command, err)
	}
	return s
}

// With MECHBOT_PAGES set to a folder, the pages of the examples are saved there to look at.
func TestEveryWorkingFitsAPhone(t *testing.T) {
	for _, solver := range catalog.All() {
		t.Run(solver.Name, func(t *testing.T) {
			t.Parallel()
			for i, example := range solver.Examples {
				checkPages(t, example.Command, fmt.Sprintf("%s-%d-", solver.Name, i+1))
			}
			for seed := range uint64(pace.Sweep(200)) {
				if solver.Generate == nil {
					break
				}
				command := solver.Exercise(seed, solvers.Levels[seed%3], parsing.System(seed%2)).Command
				c := column{width: pictureWidth - 2*pictureMargin}
				c.solution(solved(t, command))
				for _, b := range c.blocks {
					if b.Incomplete || b.Width > c.width+1 || b.Height() > 2*pictureHeight {
						t.Fatalf("%s\n%s\nis %.0f by %.0f, or lacks a letter", command, b.text, b.Width, b.Height())
					}
				}
			}
		})
	}
}

func checkPages(t *testing.T, command, name string) {
	s, seen := solved(t, command), ""
	for n, last := 1, 1; n <= last; n++ {
		page, err := Draw(s, n)
		if last = page.Of; err != nil {
			t.Fatalf("%s\n%v", command, err)
		}
		for _, picture := range page.Pictures {
			if size, err := png.DecodeConfig(bytes.NewReader(picture.PNG)); err != nil || size.Width != 720 {
				t.Errorf("%s: %v, %v", command, size, err)
			}
			if seen += picture.Alt; os.Getenv("MECHBOT_PAGES") != "" {
				_ = os.WriteFile(filepath.Join(os.Getenv("MECHBOT_PAGES"), name+picture.Name), picture.PNG, 0o600)
			}
		}
	}
	for _, section := range s.Working() {
		for _, line := range section.Lines {
			if line.Remark == "" && !strings.Contains(seen, line.Equation()) {
				t.Errorf("%s\nno page has %s", command, line.Equation())
			}
		}
	}
}

func TestWhatCannotBeSetIsLeftToTheText(t *testing.T) {
	t.Parallel()
	s := solved(t, "/calc given: x=2 steps: 应力 😀: y = 2*x")
	if _, err := Draw(s, 1); !errors.Is(err, ErrUnfit) {
		t.Errorf("letters that the font lacks: %v", err)
	}
	if _, err := PDF(s, "😀"); err != nil {
		t.Error(err)
	}
	long := solved(t, "/calc given: x=2 mm steps: y = sqrt(("+strings.Repeat("x*x + ", 60)+"x^2)/(3 + 4))")
	if page, err := Draw(long, 99); err != nil || page.Number != page.Of {
		t.Errorf("a long sum under a root is not broken: %v", err)
	}
}

// textOf reads a PDF with poppler, which shares nothing with the writer.
func textOf(t *testing.T, file []byte) (pages []string) {
	t.Helper()
	if _, err := exec.LookPath("pdftotext"); err != nil && os.Getenv("CI") == "" {
		t.Skip("needs pdftotext")
	}
	command := exec.CommandContext(t.Context(), "pdftotext", "-layout", "-", "-")
	var complaints bytes.Buffer
	command.Stdin, command.Stderr = bytes.NewReader(file), &complaints
	out, err := command.Output()
	if err != nil || complaints.Len() > 0 || bytes.Contains(file, []byte("/Subtype /Image")) {
		t.Fatalf("not a sound vector PDF: %v %s", err, &complaints)
	}
	for page := range strings.SplitSeq(strings.TrimSuffix(string(out), "\f"), "\f") {
		pages = append(pages, strings.Join(strings.Fields(page), " "))
	}
	return pages
}

func TestAHandoutCanBeSearched(t *testing.T) {
	t.Parallel()
	file, err := PDF(solved(t, twoPulleys), "Week 3")
	if err != nil {
		t.Fatal(err)
	}
	text := strings.Join(textOf(t, file), " ")
	for _, want := range []string{"Week 3", "bearings:", "Use a 20 mm shaft", "19.89 mm", "π", "τ", "Bending moment", "page 1 of"} {
		if !strings.Contains(text, want) {
			t.Errorf("%q is not in %s", want, text)
		}
	}
}

func TestAQuizKeepsItsAnswersInTheKey(t *testing.T) {
	t.Parallel()
	plan, _, err := homework.Written(catalog.All(), "/calc given: a={101|202|303} mm steps: b = 7*a", catalog.All().Parse,
		func(*grading.Key) ([]string, error) { return []string{"b"}, nil })
	if err != nil {
		t.Fatal(err)
	}
	quiz, err := NewQuiz(catalog.All(), plan, 4, "Levers", "seed")
	if notes := quiz.Notes(4); err != nil || len(notes) != 1 || !strings.Contains(notes[0], "Only 3 of the 4") {
		t.Fatal(notes, err)
	}
	papers, key := textOf(t, quiz.Papers), strings.Join(textOf(t, quiz.Key), " ")
	for i, paper := range papers {
		var a int
		_, given, _ := strings.Cut(paper, "a=")
		if _, err := fmt.Sscanf(given, "%d mm", &a); err != nil || len(papers) != 4 || !strings.Contains(paper, fmt.Sprint("Version ", i+1)) {
			t.Fatalf("paper %d of %d: %s", i+1, len(papers), paper)
		}
		if strings.Contains(paper, fmt.Sprint(7*a)) || strings.Contains(paper, "7*a") || !strings.Contains(key, fmt.Sprintf("Version %d b: %d mm", i+1, 7*a)) {
			t.Errorf("paper: %s\nkey: %s", paper, key)
		}
	}
}

func BenchmarkFirstPage(b *testing.B) {
	for _, solver := range catalog.All() {
		longest := solved(b, solver.Examples[0].Command)
		for _, example := range solver.Examples {
			if s := solved(b, example.Command); len(s.Results()) > len(longest.Results()) {
				longest = s
			}
		}
		b.Run(solver.Name, func(b *testing.B) {
			for b.Loop() {
				if _, err := Draw(longest, 1); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
