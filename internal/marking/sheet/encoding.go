package sheet

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// sniffed is how much of a file's start decides what kind it is.
const sniffed = 4096

// decode returns a text file in UTF-8, and the name of the encoding it came in.
func decode(data []byte) (text, name string, err error) {
	if err := refuseBinary(data); err != nil {
		return "", "", err
	}
	if wide, wideName := wideEncoding(data); wide != nil {
		if data, err = wide.NewDecoder().Bytes(data); err != nil {
			return "", "", refuse("The file's %s text is damaged. %s", wideName, saveAs)
		}
		text, name = string(data), wideName
	} else {
		text, name = decodeBytes(data)
	}
	// Old programs end a file with Ctrl-Z or pad it with zeros.
	text = strings.TrimRight(strings.TrimLeft(text, "\ufeff"), "\x00\x1a")
	// A stray zero spoils only its own cell.
	return strings.ReplaceAll(text, "\x00", "\ufffd"), name, refuseMarkup(text)
}

// wideEncoding knows UTF-16 without a mark by the zero half of each ASCII letter.
func wideEncoding(data []byte) (encoding.Encoding, string) {
	var zeros [2]int
	start := data[:min(len(data), sniffed)]
	for i, b := range start {
		if b == 0 {
			zeros[i%2]++
		}
	}
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	mostly := func(half int) bool { return zeros[half] > len(start)/8 && zeros[half] > 4*zeros[1-half] }
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), "UTF-32"
	case starts("\xff\xfe"), starts("\xfe\xff"), mostly(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "UTF-16"
	case mostly(0):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM), "UTF-16"
	}
	return nil, ""
}

// decodeBytes decides line by line, so that one row pasted from an old file does not spoil the others.
func decodeBytes(data []byte) (text, name string) {
	if utf8.Valid(data) {
		return string(data), "UTF-8"
	}
	var out strings.Builder
	out.Grow(len(data))
	for line := range bytes.Lines(bytes.TrimPrefix(data, []byte("\ufeff"))) {
		if utf8.Valid(line) {
			out.Write(line)
			continue
		}
		for _, b := range line {
			out.WriteRune(charmap.Windows1252.DecodeByte(b))
		}
	}
	return out.String(), "Windows-1252"
}

func refuseBinary(data []byte) error {
	const picture = "That is a picture. Export the answers as XLSX or CSV instead."
	const office = "\xd0\xcf\x11\xe0"
	if bytes.HasPrefix(data, []byte(office)) && bytes.Contains(data, []byte("E\x00n\x00c\x00r\x00y\x00p\x00t\x00e\x00d\x00P\x00")) {
		return refuse("The workbook is locked with a password. Save a copy without one, as XLSX or CSV.")
	}
	for _, kind := range []struct{ mark, message string }{
		{office, "That is an old binary Office file (.xls). " + saveAs},
		{"%PDF-", "That is a PDF. Export the answers as XLSX or CSV instead."},
		{"\x89PNG", picture},
		{"\xff\xd8\xff", picture},
		{"\x1f\x8b", "That is a gzip archive. Unpack it and send the XLSX or CSV inside."},
		{`{\rtf`, "That is rich text (RTF). Save it as plain text, XLSX or CSV."},
	} {
		if bytes.HasPrefix(data, []byte(kind.mark)) {
			return refuse("%s", kind.message)
		}
	}
	return nil
}

func refuseMarkup(text string) error {
	text = strings.TrimSpace(text)
	start := strings.ToLower(text[:min(len(text), sniffed)])
	starts := func(mark string) bool { return strings.HasPrefix(start, mark) }
	switch {
	case text == "":
		return noAnswersError{refuse("The file is empty. Export the answers again.")}
	case strings.Count(start, "\x00") > 1+len(start)/500:
		return refuse("The file is damaged, or is not a spreadsheet. Export the answers again as XLSX or CSV.")
	case starts("<!doctype"), starts("<html"), starts("<table"), starts("<meta"), starts("<?xml"):
		return refuse("That is a web page (HTML or XML), whatever its name says. %s", saveAs)
	case starts(`{"`), starts("[{"), starts("[["), starts("{\n"), starts("[\n"):
		return refuse("That is JSON. Export the answers as XLSX or CSV instead.")
	}
	return nil
}
