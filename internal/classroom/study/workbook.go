package study

import (
	"fmt"
	"strings"

	"mechbot/internal/marking/gradebook"
)

// Workbook returns the TA's XLSX: attendance and scores, the topics, the problems and every answer.
func (s Summary) Workbook() ([]byte, error) {
	return gradebook.Lists(gradebook.List{Name: "Students", Rows: s.studentRows()}, gradebook.List{Name: "Topics", Rows: s.topicRows()},
		gradebook.List{Name: "Problems", Rows: s.problemRows()}, gradebook.List{Name: "Answers", Rows: s.answerRows()})
}

func (s Summary) studentRows() []gradebook.Cells {
	rows := []gradebook.Cells{{"Name", "Username", "Discord id", "Problems answered", "Accuracy (%)"}}
	for _, round := range s.Rounds {
		rows[0] = append(rows[0], fmt.Sprintf("%d: %s (%%)", round.Number, round.Topic))
	}
	for _, st := range s.standings() {
		row := gradebook.Cells{st.Name, st.Username, st.UserID, st.Answered, nil}
		if st.Answered > 0 {
			row[len(row)-1] = st.Accuracy
		}
		for _, round := range s.Rounds {
			if paper, answered := round.Final()[st.UserID]; answered {
				row = append(row, Percent(paper.Score, 1))
			} else {
				row = append(row, nil)
			}
		}
		rows = append(rows, row)
	}
	return rows
}

func (s Summary) topicRows() []gradebook.Cells {
	rows := []gradebook.Cells{{"Topic", "Go over again", "Problems", "Right at first (%)", "Commonest mistakes"}}
	for _, t := range s.Topics() {
		again := "no"
		if t.NeedsGoingOver() {
			again = "yes"
		}
		rows = append(rows, gradebook.Cells{t.Name, again, t.Problems, t.Right, strings.Join(t.Mistakes, "; ")})
	}
	return rows
}

func (s Summary) problemRows() []gradebook.Cells {
	rows := []gradebook.Cells{{"Problem", "Topic", "Level", "Answered", "Right at first", "Right in the end", "Key", "Mistakes", "Command"}}
	for _, round := range s.Rounds {
		var key, mistakes []string
		for _, r := range round.Asked {
			key = append(key, r.Key+" = "+r.AsKey())
		}
		for _, m := range round.Mistakes() {
			mistakes = append(mistakes, fmt.Sprintf("%s (%d)", m.Name, m.Students))
		}
		rows = append(rows, gradebook.Cells{round.Number, round.Topic, round.Level.String(), len(round.Final()), round.Polls[0].Right(),
			round.Final().Right(), strings.Join(key, "; "), strings.Join(mistakes, "; "), round.Command})
	}
	return rows
}

func (s Summary) answerRows() []gradebook.Cells {
	rows := []gradebook.Cells{{"Name", "Discord id", "Problem", "Result", "Typed", "Read as", "Verdict", "Mistake", "Before discussing"}}
	for _, st := range s.standings() {
		for _, round := range s.Rounds {
			first := round.Polls[0][st.UserID].Marks
			for i, mark := range round.Final()[st.UserID].Marks {
				before := ""
				if len(round.Polls) > 1 && i < min(len(first), len(round.Asked)) {
					before = first[i].Typed
				}
				rows = append(rows, gradebook.Cells{st.Name, st.UserID, round.Number, mark.Key, mark.Typed, mark.Read, string(mark.Verdict), mark.Mistake(), before})
			}
		}
	}
	return rows
}
