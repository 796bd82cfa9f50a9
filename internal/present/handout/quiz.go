package handout

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"mechbot/internal/classroom/homework"
	"mechbot/internal/diagram/pdf"
	"mechbot/internal/diagram/typeset"
	"mechbot/parsing"
	"mechbot/solvers"
)

// MostVersions is the most that one quiz has.
const MostVersions = 100

// Quiz is two PDFs.
type Quiz struct {
	Papers, Key []byte
	different   int
}

// Notes tells a TA if some of the versions are the same.
func (q Quiz) Notes(versions int) []string {
	if q.different == versions {
		return nil
	}
	return []string{fmt.Sprintf("Only %d of the %d versions differ. Numbers vary wherever a problem has braces, as in power: {10..40}.", q.different, versions)}
}

// ReadVersions reads how many versions are wanted. The error is a *parsing.Error.
func ReadVersions(text string) (int, error) {
	n, err := strconv.Atoi(strings.TrimSpace(text))
	if err != nil || n < 1 || n > MostVersions {
		return 0, &parsing.Error{Quote: text, Message: fmt.Sprintf("A quiz has 1 to %d versions.", MostVersions)}
	}
	return n, nil
}

// NewQuiz deals numbered versions of a plan, each on a sheet of its own. The same seed gives the same ones.
func NewQuiz(catalog solvers.Catalog, plan homework.Plan, versions int, title, seed string) (quiz Quiz, err error) {
	papers, keyFile, key := pdf.New(title), pdf.New(title+": key"), titled(title+": key")
	dealt := map[string]bool{}
	for n := 1; n <= versions; n++ {
		exercise := deal(catalog, plan, seed+"/"+strconv.Itoa(n), dealt)
		s, err := catalog.Solve(exercise.Command)
		if err != nil {
			return quiz, err
		}
		version, paper := "Version "+strconv.Itoa(n), titled(title)
		paper.prose(version+".   Name: "+strings.Repeat("_", 44), typeset.Style{})
		paper.question(exercise, s)
		key.heading(version)
		paper.heading("Find")
		results := s.Results()
		for _, name := range exercise.Ask {
			r := results[slices.IndexFunc(results, func(r solvers.Result) bool { return r.Key == name })]
			paper.add(typeset.Prose(asked(r, s)+": "+strings.Repeat("_", 24), typeset.Style{}, paper.width), em, "")
			key.prose(strings.TrimSuffix(asked(r, s), " ("+r.UnitIn(s.Problem.System).Symbol+")")+": "+r.AsKey(), typeset.Style{})
			key.lead()
		}
		key.add(typeset.Verbatim(exercise.Command, labelStyle, key.width), 0.4*em, "")
		paper.printOut(papers, title+"  ·  "+version)
	}
	key.printOut(keyFile, title+": key")
	var keyErr error
	quiz.Papers, err = papers.Bytes()
	quiz.Key, keyErr = keyFile.Bytes()
	quiz.different = len(dealt)
	return quiz, errors.Join(err, keyErr)
}

// deal prefers a problem that no other version has.
func deal(catalog solvers.Catalog, plan homework.Plan, seed string, dealt map[string]bool) (exercise solvers.Exercise) {
	const tries = 12
	tried := 0
	for exercise = range plan.Problems(catalog, seed) {
		if tried++; !dealt[exercise.Command] || tried == tries {
			break
		}
	}
	dealt[exercise.Command] = true
	return exercise
}

func (c *column) question(exercise solvers.Exercise, s *solvers.Solution) {
	c.heading("Problem")
	for line := range strings.Lines(exercise.Statement) {
		c.prose(line, typeset.Style{})
	}
	if exercise.Statement == "" {
		if solver := s.Problem.Solver; solver.Generate != nil { // /calc is no topic
			c.add(typeset.Verbatim("Topic: "+solver.Name, remarkStyle, c.width), 0.3*em, "")
		}
		c.inputs(s.Givens())
		// A statement names its own method, but bare inputs do not.
		for _, premise := range s.Premises() {
			c.prose(optionAdvice.ReplaceAllString(premise, ""), remarkStyle)
		}
	}
	c.figures(s.Sketch())
}

// optionAdvice tells how to change an assumption, which nobody can on paper.
var optionAdvice = regexp.MustCompile(` \((?:the other ways? |change that |using: )[^)]*\)|; (?:for another, give|set) [^.]*`)
