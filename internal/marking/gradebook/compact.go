package gradebook

import (
	"archive/zip"
	"bytes"
	"io"
	"strings"

	"github.com/xuri/excelize/v2"
)

// compactFrom is the number of students from which a workbook leaves out its cells' addresses.
// XLSX does not need them in a row without gaps, and as no two are alike they take half of the zip.
const compactFrom = 5000

type compactZip struct{ *zip.Writer }

func newCompactZip(w io.Writer) excelize.ZipWriter { return compactZip{zip.NewWriter(w)} }

func (z compactZip) Create(name string) (io.Writer, error) {
	part, err := z.Writer.Create(name)
	if err != nil || !strings.HasPrefix(name, "xl/worksheets/") {
		return part, err
	}
	return &addressDropper{to: part}, nil
}

// addressDropper turns <c r="B7" into <c. An address that straddles two writes stays, which does no harm.
type addressDropper struct {
	to   io.Writer
	kept []byte
}

func (d *addressDropper) Write(xml []byte) (int, error) {
	d.kept = d.kept[:0]
	for rest := xml; ; {
		before, address, _ := bytes.Cut(rest, []byte(`<c r="`))
		_, after, found := bytes.Cut(address, []byte(`"`))
		if !found {
			d.kept = append(d.kept, rest...)
			_, err := d.to.Write(d.kept)
			return len(xml), err
		}
		d.kept, rest = append(append(d.kept, before...), "<c"...), after
	}
}
