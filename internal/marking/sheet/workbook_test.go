package sheet

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

// zipped packs files given as a name, its content, a name, and so on.
func zipped(files ...string) []byte {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for i := 0; i < len(files); i += 2 {
		must(must(w.CreateHeader(&zip.FileHeader{Name: files[i]})).Write([]byte(files[i+1])))
	}
	return must(&out, w.Close()).Bytes()
}

// declaring returns a zip that claims a size its file does not have.
func declaring(size uint64) []byte {
	const content = "id,d\n1,2\n"
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	must(must(w.CreateRaw(&zip.FileHeader{Name: "a.csv", UncompressedSize64: size, CompressedSize64: uint64(len(content))})).Write([]byte(content)))
	return must(&out, w.Close()).Bytes()
}

func rawWorkbook(rows string) []byte {
	return zipped("xl/workbook.xml", `<workbook><sheet name="A" r:id="r1"/></workbook>`,
		"xl/_rels/workbook.xml.rels", `<Relationships><Relationship Id="r1" Target="/xl/a.xml"/></Relationships>`,
		"xl/a.xml", "<worksheet><sheetData>"+rows+"</sheetData></worksheet>")
}

func excelFile(edit func(*excelize.File), rows ...[]any) []byte {
	f := excelize.NewFile()
	for i, r := range rows {
		must(0, f.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &r))
	}
	if edit != nil {
		edit(f)
	}
	return must(f.WriteToBuffer()).Bytes()
}

const rawRows = `<row><c t="str"><v>id</v></c><c t="str"><v>a</v></c><c t="str"><v>b</v></c><c t="str"><v>c</v></c></row>` +
	`<row r="7"><c r="A7"><v>12345678901234567</v></c><c r="B7"><f>0.1+0.2</f><v>0.30000000000000004</v></c><c r="C7"><f>1+1</f></c>` +
	`<c r="D7" t="inlineStr"><is><r><t>10</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>4</t></r></is></c></row>`

func TestFormulasAndRichText(t *testing.T) {
	t.Parallel()
	s := read(t, rawWorkbook(rawRows))
	equal(t, "12345678901234567=0.3|(a formula that was saved without its value)|10^4", brief(s))
	equal(t, 7, s.Students[0].Row)
}

func TestFormatsKeepTheirMeaning(t *testing.T) {
	t.Parallel()
	s := read(t, excelFile(func(f *excelize.File) {
		for cell, style := range map[string]*excelize.Style{
			"A2": {CustomNumFmt: new("0000")}, "B2": {NumFmt: 9}, "C2": {NumFmt: 16}, "D2": {CustomNumFmt: new(`0.0 "mm"`)}, "E2": {NumFmt: 1},
		} {
			must(0, f.SetCellStyle("Sheet1", cell, cell, must(f.NewStyle(style))))
		}
	}, []any{"id", "a", "b", "c", "d", "e", "f"}, []any{429, 0.493, time.Date(2026, 3, 4, 0, 0, 0, 0, time.UTC), 19.894, 3.145, "3.145", true}))
	equal(t, "0429", s.Students[0].ID)
	equal(t, []Cell{{Text: "49.3%", Numeric: true}, {Text: "2026-03-04"}, {Text: "19.894", Numeric: true}, {Text: "3.145", Numeric: true}, {Text: "3.145"}, {Text: "true"}}, s.Students[0].Cells)
}

func TestMicrosoftFormsWorkbook(t *testing.T) {
	t.Parallel()
	var rows [][]any
	for _, record := range must(csv.NewReader(bytes.NewReader(sample("microsoft-forms.csv"))).ReadAll()) {
		var r []any
		for _, text := range record {
			if when, err := time.Parse("1/2/06 15:04:05", text); err == nil {
				r = append(r, when)
			} else {
				r = append(r, text)
			}
		}
		rows = append(rows, r)
	}
	book := excelFile(nil, rows...)
	equal(t, class("s*@example.edu"), brief(read(t, book)))
	equal(t, "Microsoft Forms, XLSX, from a zip", read(t, zipped("a.xlsx", string(book))).Layout)
}

func TestFirstSheetWithAnswers(t *testing.T) {
	t.Parallel()
	s := read(t, excelFile(func(f *excelize.File) {
		for _, name := range []string{"Monday", "Tuesday"} {
			must(f.NewSheet(name))
			must(0, f.SetSheetRow(name, "B3", &[]any{"id", "d"}))
			must(0, f.SetSheetRow(name, "B4", &[]any{name, 20}))
		}
	}, []any{"Course", "Machine design"}, []any{"Term", "Spring"}))
	equal(t, "Monday=20", brief(s))
	if len(s.Notices) != 1 || !strings.Contains(s.Notices[0].Text, "left out “Sheet1” and “Tuesday”") {
		t.Errorf("notices are %v", s.Notices)
	}
}
