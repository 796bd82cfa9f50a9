package jobs

import "encoding/json"

// Versions returns the format version of each kind of job, by its name.
func Versions() map[string]int {
	versions := map[string]int{}
	for _, job := range []Job{Solve{}, Working{}, Quiz{}, Grade{}, Deliver{}, ShowAssigned{}, StudyStarted{}, StudyReport{}, Practice{}, Export{}, Erase{}} {
		versions[job.kind().name] = job.kind().version
	}
	return versions
}

// Solve asks for a problem to be solved and the answer posted.
type Solve struct {
	Reply   `json:"reply"`
	Problem string `json:"problem"`
}

func (Solve) kind() kind { return kind{name: "solve", version: 1, lane: Interactive} }

// Working asks for a typeset page of a problem's working, or for all of it as a PDF.
type Working struct {
	Reply   `json:"reply"`
	Problem string `json:"problem"`
	Title   string `json:"title"`
	Page    int    `json:"page"`
	PDF     bool   `json:"pdf,omitempty"`
	// The action and the subject of its buttons, which lead back to whatever let the user see it.
	Turn    string `json:"turn"`
	Subject string `json:"subject"`
}

func (Working) kind() kind { return kind{name: "working", version: 1, lane: Interactive} }

// Quiz asks for numbered versions of a problem to print, and their key.
type Quiz struct {
	Reply    `json:"reply"`
	Plan     json.RawMessage `json:"plan"` // as an assignment stores it
	Title    string          `json:"title"`
	Versions int             `json:"versions"`
	Notes    []string        `json:"notes,omitempty"`
}

func (Quiz) kind() kind { return kind{name: "quiz", version: 1, lane: Interactive} }

// Grade asks for a sheet to be marked. The sheet and its settings wait in the store,
// in a run whose id is the interaction's.
type Grade struct {
	Reply `json:"reply"`
}

func (Grade) kind() kind { return kind{name: "grade", version: 1, lane: Bulk} }

// Deliver asks for one part, counted from 0, of a finished run's report to be posted.
type Deliver struct {
	Reply `json:"reply"`
	Run   string `json:"run"`
	Part  int    `json:"part"`
}

func (Deliver) kind() kind { return kind{name: "deliver", version: 1, lane: Interactive} }

// ShowAssigned asks for a student to be shown the problem that an assignment has dealt them, with its sketch.
type ShowAssigned struct {
	Reply      `json:"reply"`
	Assignment string `json:"assignment"`
}

func (ShowAssigned) kind() kind { return kind{name: "show-assigned", version: 1, lane: Interactive} }

// StudyStarted asks that a TA be told whether the session that their interaction started has reached its channel.
type StudyStarted struct {
	Reply `json:"reply"`
}

func (StudyStarted) kind() kind { return kind{name: "study-started", version: 1, lane: Interactive} }

// StudyReport asks for an ended session's attendance and results to be sent to a TA.
type StudyReport struct {
	Reply   `json:"reply"`
	Session string `json:"session"`
}

func (StudyReport) kind() kind { return kind{name: "study-report", version: 1, lane: Interactive} }

// Practice asks for a student's stored practice problem to be drawn and posted.
type Practice struct {
	Reply `json:"reply"`
	ID    string `json:"id,omitempty"` // the problem's, if not the interaction's
}

func (Practice) kind() kind { return kind{name: "practice", version: 1, lane: Interactive} }

// Export asks for a class's data: a new export, or a part, counted from 0, of the saved one with that ID.
type Export struct {
	Reply `json:"reply"`
	ID    string `json:"id,omitempty"`
	Part  int    `json:"part,omitempty"`
}

func (Export) kind() kind { return kind{name: "export", version: 1, lane: Interactive} }

// Erase asks for a confirmed deletion to be carried out.
type Erase struct {
	Reply   `json:"reply"`
	Erasure string `json:"erasure"`
	Own     bool   `json:"own,omitempty"` // the student asked for it themselves
}

func (Erase) kind() kind { return kind{name: "erase", version: 1, lane: Interactive} }
