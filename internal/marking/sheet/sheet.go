// Package sheet reads a class's answers from the files that TAs upload.
package sheet

import "mechbot/parsing"

// Sheet is one row of answers for each student.
type Sheet struct {
	Layout   string   // what it was taken for, in words: "Canvas quiz, CSV in UTF-8"
	Columns  []string // the header of each column that is neither a student's identity nor the export's bookkeeping
	Students []Student
	Notices  []Notice // every row that was left out, and why
	// Decimal is the mark with which a spreadsheet saved the whole file's numbers, if the file shows that.
	Decimal parsing.DecimalMark
	// Variables are the headers of the Columns that hold a formula question's variables: inputs that the platform gave each student.
	Variables []string

	guessed bool // no header named the id column
}

// Student is the attempt that counts.
type Student struct {
	Identity
	Row   int    // in the file, from 1
	Cells []Cell // one for each of the sheet's Columns
}

// Identity says who a student is. All of it stays text: 0429.
type Identity struct {
	ID       string `json:"id"` // the student number, else the email or user name, else the name; unique in a sheet
	Number   string `json:"number,omitempty"`
	Name     string `json:"name,omitempty"`
	Email    string `json:"email,omitempty"`
	Username string `json:"username,omitempty"`
	CanvasID string `json:"canvas_id,omitempty"`
	Section  string `json:"section,omitempty"`
}

// Cell is what a student wrote.
type Cell struct {
	Text     string
	Numeric  bool // a spreadsheet stored it as a number, so a point in Text is the decimal mark
	Doubtful bool // Text lists several cells, and the file does not show which is the answer
}

// Notice tells the TA about a row.
type Notice struct {
	Row  int    `json:"row,omitempty"` // 0 for the file as a whole
	Text string `json:"text"`
}
