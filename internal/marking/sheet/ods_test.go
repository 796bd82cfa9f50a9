package sheet

import (
	"strings"
	"testing"
)

func rawODS(rows string) []byte {
	return zipped("mimetype", "application/vnd.oasis.opendocument.spreadsheet", "content.xml",
		`<office:document-content><style:style style:name="T1"><style:text-properties style:text-position="super 58%"/></style:style>`+
			`<office:spreadsheet><table:table table:name="A">`+rows+`</table:table></office:spreadsheet></office:document-content>`)
}

// odsRows leaves out the namespaces, which the reader does not heed.
const odsRows = `<table-row><table-cell><p>id</p></table-cell><table-cell number-columns-repeated="7"><p>q</p></table-cell><table-cell number-columns-repeated="16376"/></table-row>` +
	`<table-row number-rows-repeated="3"><table-cell number-columns-repeated="16384"/></table-row>` +
	`<table-row><table-cell value-type="float" value="429"><p>0429</p></table-cell>` +
	`<table-cell value-type="float" value="19.894" number-columns-repeated="2"><p>19,9</p></table-cell><covered-table-cell/>` +
	`<table-cell value-type="percentage" value="0.493"><p>49 %</p></table-cell><table-cell value-type="date" date-value="2026-03-04"><p>4 Mar</p></table-cell>` +
	`<table-cell value-type="boolean" boolean-value="true"><p>WAHR</p></table-cell>` +
	`<table-cell value-type="string"><annotation><p>late</p></annotation><p>10<span style-name="T1">4</span><s/>N</p></table-cell></table-row>` +
	`<table-row number-rows-repeated="1048570"><table-cell number-columns-repeated="16384"/></table-row>`

func TestODS(t *testing.T) {
	t.Parallel()
	s := read(t, rawODS(odsRows))
	number := Cell{Text: "19.894", Numeric: true}
	equal(t, []Student{{Identity{ID: "0429", Number: "0429"}, 5, []Cell{
		number, number, {}, {Text: "49.3%", Numeric: true}, {Text: "2026-03-04"}, {Text: "true"}, {Text: "10^4 N"},
	}}}, s.Students)
	equal(t, "Plain, ODS, from a zip", read(t, zipped("a.ods", string(rawODS(odsRows)))).Layout)
}

func TestODSRepeatsStayWithinTheLimits(t *testing.T) {
	t.Parallel()
	repeated := func(rows, columns, text string) string {
		return `<table-row number-rows-repeated="` + rows + `"><table-cell number-columns-repeated="` + columns + `"><p>` + text + `</p></table-cell></table-row>`
	}
	for want, rows := range map[string]string{
		"200000 rows": repeated("999999999999", "1", "1"), "1000 columns": repeated("1", "1001", "1"),
		"cells": repeated("3000", "900", "1"), "100 MiB": repeated("100", "100", strings.Repeat("a", 20_000)),
	} {
		if _, err := Read(t.Context(), rawODS(rows)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
