package report

import (
	"encoding/json"
	"io"
	"strconv"

	"mechbot/parsing"
	"mechbot/solvers"
)

// formatVersion rises when a field is removed or changes its meaning.
const formatVersion = 1

type document struct {
	Version     int               `json:"version"`
	Command     string            `json:"command"`
	Answer      string            `json:"answer"`
	Results     map[string]value  `json:"results"`
	Warnings    []string          `json:"warnings"`
	Missing     []string          `json:"missing"`
	Assumptions []string          `json:"assumptions"`
	Inputs      map[string]string `json:"inputs"`
	Steps       []step            `json:"steps"`
	Figures     []string          `json:"figures,omitempty"`
}

// value is a quantity, or a flag with no unit and no SI value.
type value struct {
	Value json.RawMessage `json:"value,omitempty"`
	Unit  *string         `json:"unit,omitempty"`
	SI    *float64        `json:"si,omitempty"`
}

// step is a line of the working. A remark has only a section and a text.
type step struct {
	Section string `json:"section"`
	Text    string `json:"text"`
	Key     string `json:"key,omitempty"`
	Name    string `json:"name,omitempty"`
	Formula string `json:"formula,omitempty"`
	Numbers string `json:"numbers,omitempty"`
	value
}

// WriteJSON writes a solution as one object, with the paths of any figures that were saved.
func WriteJSON(w io.Writer, s *solvers.Solution, figures []string) error {
	doc := document{
		Version: formatVersion, Command: s.Problem.Text(), Answer: s.Answer(), Figures: figures,
		Results: map[string]value{}, Inputs: map[string]string{}, Steps: []step{},
		Warnings: list(s.Warnings()), Missing: list(s.Missing()), Assumptions: list(s.Assumptions()),
	}
	for _, r := range s.Results() {
		doc.Results[r.Key] = valueOf(r, s.Problem.System)
	}
	for _, input := range s.Problem.Inputs() {
		doc.Inputs[input.Name] = input.Value
	}
	for _, part := range s.Working() {
		for _, line := range part.Lines {
			next := step{Section: part.Heading, Text: line.Remark}
			if line.Remark == "" {
				next = step{Section: part.Heading, Text: line.Equation(), Key: line.Key, Name: line.Name,
					Formula: line.Formula, Numbers: line.Numbers, value: valueOf(line.Result, s.Problem.System)}
			}
			doc.Steps = append(doc.Steps, next)
		}
	}
	return newEncoder(w, "  ").Encode(doc)
}

func newEncoder(w io.Writer, indent string) *json.Encoder {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", indent)
	encoder.SetEscapeHTML(false)
	return encoder
}

func valueOf(r solvers.Result, system parsing.System) value {
	if r.Nature == solvers.YesNo {
		return value{Value: strconv.AppendBool(nil, r.Value != 0)}
	}
	const figures = 12 // hides the noise of converting, as in 20.000000000000004 mm
	unit := r.UnitIn(system)
	return value{Value: strconv.AppendFloat(nil, r.Value/unit.SI, 'g', figures, 64), Unit: &unit.Symbol, SI: &r.Value}
}

// list makes no items encode as [] rather than null.
func list[T any](items []T) []T { return append([]T{}, items...) }
