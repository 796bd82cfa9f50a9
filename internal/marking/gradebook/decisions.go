package gradebook

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"mechbot/internal/marking/bulk"
	"mechbot/parsing"
)

// The limits of a workbook that comes back.
const (
	MaxWorkbookBytes = 64 << 20
	maxUnpacked      = 512 << 20
	maxSmallPart     = 8 << 20 // of the parts that are held in memory whole, such as the styles
)

var decisionWords = map[string]bool{
	accept: true, "accepted": true, "a": true, "yes": true, "y": true, "ok": true, "correct": true, "right": true, "true": true, "1": true, "✓": true, "✔": true,
	reject: false, "rejected": false, "r": false, "no": false, "n": false, "wrong": false, "incorrect": false, "false": false, "0": false, "✗": false, "✘": false,
}

func refusal(format string, args ...any) error {
	return &parsing.Error{Message: fmt.Sprintf(format, args...)}
}

// ReadDecisions returns what a TA chose on a workbook's Review sheet, passing over the rows
// left open. The error is a *parsing.Error.
func ReadDecisions(xlsx []byte) (decisions []bulk.Decision, err error) {
	unreadable := refusal("I cannot read the decisions from that file. Give me the report that I wrote, saved as .xlsx with its Review sheet.")
	defer func() {
		_, explained := errors.AsType[*parsing.Error](err)
		if recover() != nil || err != nil && !explained { // a damaged file can make excelize panic
			decisions, err = nil, unreadable
		}
	}()
	if err := checkSize(xlsx); err != nil {
		return nil, err
	}
	file, err := excelize.OpenReader(bytes.NewReader(xlsx), excelize.Options{UnzipSizeLimit: maxUnpacked, RawCellValue: true})
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	if err := checkVersion(file); err != nil {
		return nil, err
	}
	var at *reviewColumns
	err = eachRow(file, reviewSheet, func(row int, cells []string) error {
		if at == nil {
			at = findReviewColumns(cells)
			return nil
		}
		decision, decided, err := at.read(row, cells)
		if decided {
			decisions = append(decisions, decision)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	if at == nil {
		return nil, refusal("The Review sheet has lost a heading. It needs %s, %s, %s and %s.", studentHeading, keyHeading, typedHeading, decisionHeading)
	}
	return decisions, nil
}

func checkSize(xlsx []byte) error {
	if len(xlsx) > MaxWorkbookBytes {
		return refusal("That report is over the limit of %d MiB.", MaxWorkbookBytes>>20)
	}
	archive, err := zip.NewReader(bytes.NewReader(xlsx), int64(len(xlsx)))
	if err != nil {
		return err
	}
	var all, small uint64
	for _, part := range archive.File {
		size := min(part.UncompressedSize64, maxUnpacked+1)
		if all += size; path.Dir(part.Name) != "xl/worksheets" && !strings.EqualFold(part.Name, "xl/sharedStrings.xml") {
			small += size
		}
	}
	if all > maxUnpacked || small > maxSmallPart {
		return refusal("That report is too large once unpacked. Delete everything but its Review sheet, and send it again.")
	}
	return nil
}

func eachRow(file *excelize.File, sheet string, visit func(row int, cells []string) error) error {
	rows, err := file.Rows(sheet)
	if err != nil {
		return err
	}
	defer func() { _ = rows.Close() }()
	for row := 1; row <= excelize.TotalRows && rows.Next(); row++ {
		cells, err := rows.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return err
		}
		if err := visit(row, cells); err != nil {
			return err
		}
	}
	return rows.Error()
}

func checkVersion(file *excelize.File) error {
	if !slices.Contains(file.GetSheetList(), summarySheet) {
		return nil
	}
	return eachRow(file, summarySheet, func(_ int, cells []string) error {
		if len(cells) < 2 || cells[0] != versionLabel {
			return nil
		}
		if version, _ := strconv.Atoi(cells[1]); version > formatVersion {
			return refusal("A newer mechbot wrote that report (format %d; I read up to %d).", version, formatVersion)
		}
		return nil
	})
}

// reviewColumns is where things are, after a TA has perhaps moved or added columns.
type reviewColumns struct {
	student, key, typed, decision int
	exact                         []int
}

func findReviewColumns(headings []string) *reviewColumns {
	find := func(heading string) int {
		return slices.IndexFunc(headings, func(cell string) bool { return strings.EqualFold(strings.TrimSpace(cell), heading) })
	}
	at := &reviewColumns{student: find(studentHeading), key: find(keyHeading), typed: find(typedHeading), decision: find(decisionHeading)}
	if min(at.student, at.key, at.typed, at.decision) < 0 {
		return nil
	}
	for i, heading := range headings {
		if heading == exactHeading {
			at.exact = append(at.exact, i)
		}
	}
	return at
}

func (at *reviewColumns) read(row int, cells []string) (d bulk.Decision, decided bool, err error) {
	cell := func(i int) string {
		if i >= len(cells) {
			return ""
		}
		return strings.TrimSpace(cells[i])
	}
	word := strings.ToLower(strings.Trim(cell(at.decision), " .!"))
	if word == "" {
		return d, false, nil
	}
	d = bulk.Decision{Student: cell(at.student), Key: cell(at.key), Typed: cell(at.typed)}
	if d.Key == "" && d.Typed == "" {
		return d, false, nil // a choice dragged down past the last answer
	}
	if d.Accept, decided = decisionWords[word]; !decided {
		return d, false, &parsing.Error{Quote: OneLine(cell(at.decision)), Example: accept,
			Message: fmt.Sprintf("The decision in row %d of the Review sheet should be accept, reject or empty.", row)}
	}
	var exact []string
	for _, i := range at.exact {
		exact = append(exact, cell(i))
	}
	if student, typed, ok := readExact(exact); ok {
		d.Student, d.Typed = student, typed
	} else if d.Student == "" || d.Key == "" || d.Typed == "" {
		return d, false, refusal("Row %d of the Review sheet has a decision, but has lost its student, question or answer.", row)
	}
	return d, true, nil
}
