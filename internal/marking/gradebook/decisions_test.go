package gradebook

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"

	"mechbot/internal/marking/sheet"
	"mechbot/parsing"
)

func TestTheReportIsNotTakenForAnswers(t *testing.T) {
	t.Parallel()
	if _, err := sheet.Read(t.Context(), must(Workbook(t.Context(), smallClass()))); err == nil || !strings.Contains(err.Error(), "as the decisions") {
		t.Error(err)
	}
}

// FuzzReadDecisions changes one part of a report and zips it again, since a changed archive only fails its checksum.
func FuzzReadDecisions(f *testing.F) {
	report := edited(f, smallClass(), choose("accept"))
	parts := must(zip.NewReader(bytes.NewReader(report), int64(len(report)))).File
	for i, part := range parts {
		f.Add(uint8(i), must(io.ReadAll(must(part.Open()))))
	}
	f.Fuzz(func(t *testing.T, which uint8, content []byte) {
		var changed bytes.Buffer
		archive := zip.NewWriter(&changed)
		for i, part := range parts {
			if i == int(which)%len(parts) {
				must(must(archive.CreateHeader(&zip.FileHeader{Name: part.Name})).Write(content))
			} else if err := archive.Copy(part); err != nil {
				t.Fatal(err)
			}
		}
		if err := archive.Close(); err != nil {
			t.Fatal(err)
		}
		decisions, err := ReadDecisions(changed.Bytes())
		if _, explained := errors.AsType[*parsing.Error](err); err != nil && (!explained || decisions != nil) {
			t.Errorf("%v, %v", decisions, err)
		}
	})
}
