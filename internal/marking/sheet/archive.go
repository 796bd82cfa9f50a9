package sheet

import (
	"archive/zip"
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"path"
	"slices"
	"strings"

	"mechbot/parsing/phrase"
)

var zipMark = []byte("PK\x03\x04")

const mostParts = 2000

// archive is a zip's files by their names in lower case.
type archive map[string]*zip.File

func damaged() error {
	return refuse("The file is damaged or was cut short. Download it again, or save it afresh as XLSX or CSV.")
}

func tooMuchUnpacked() error {
	return refuse("The file unpacks to more than %d MiB. Save only the answers, as CSV.", maxUnpacked>>20)
}

// openArchive can trust the sizes that a zip declares, because archive/zip fails a file that outgrows its own.
func openArchive(data []byte) (archive, error) {
	if bytes.Count(data, []byte("PK\x01\x02")) > mostParts {
		return nil, refuse("The zip holds more than %d files. Send only the file of answers.", mostParts)
	}
	reader, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, damaged()
	}
	files, unpacked := archive{}, uint64(0)
	for _, file := range reader.File {
		if unpacked += min(file.UncompressedSize64, maxUnpacked+1); unpacked > maxUnpacked {
			return nil, tooMuchUnpacked()
		}
		if encrypted := file.Flags&1 != 0; encrypted {
			return nil, refuse("The zip is locked with a password. Unpack it and send the XLSX or CSV inside.")
		}
		name := strings.ToLower(strings.ReplaceAll(file.Name, `\`, "/"))
		files[name] = file
		switch {
		case strings.HasSuffix(name, ".iwa"):
			return nil, refuse("That is an Apple Numbers file. In Numbers, export it to Excel (XLSX) or CSV.")
		case name == "xl/workbook.bin":
			return nil, refuse("That is a binary workbook (XLSB). %s", saveAs)
		case name == "word/document.xml":
			return nil, refuse("That is a Word document. Paste its table into a spreadsheet and save that as XLSX or CSV.")
		}
	}
	return files, nil
}

func readArchive(ctx context.Context, data []byte) (*Sheet, error) {
	files, err := openArchive(data)
	if err != nil {
		return nil, err
	}
	if files[workbookPart] != nil || files[odsPart] != nil || files["mimetype"] != nil {
		return readSpreadsheet(ctx, files)
	}
	var names []string
	for name := range files {
		if slices.Contains([]string{".csv", ".tsv", ".txt", ".xls", ".xlsx", ".ods"}, path.Ext(name)) && !strings.HasPrefix(path.Base(name), ".") {
			names = append(names, name)
		}
	}
	if len(names) == 0 {
		return nil, refuse("The zip holds no CSV or XLSX file. Send the file of answers itself.")
	}
	slices.Sort(names)
	budget := uint64(MaxBytes)
	return firstWithAnswers(names, "file", func(i int) (*Sheet, error) {
		file := files[names[i]]
		if file.UncompressedSize64 > budget {
			return nil, refuse("What the zip holds is larger than %d MiB. Split it into smaller files.", MaxBytes>>20)
		}
		budget -= file.UncompressedSize64
		s, err := readPacked(ctx, file, len(names) == 1)
		if err == nil {
			s.Layout += ", from a zip"
		}
		return s, err
	})
}

func readPacked(ctx context.Context, file *zip.File, alone bool) (*Sheet, error) {
	reader, err := file.Open()
	if err != nil {
		return nil, damaged()
	}
	defer reader.Close() //nolint:errcheck // only read
	data, err := io.ReadAll(reader)
	if err != nil {
		return nil, damaged()
	}
	if !bytes.HasPrefix(data, zipMark) {
		return readText(ctx, data)
	}
	// Each workbook could unpack to the limit, so only one is ever opened.
	if !alone {
		return nil, refuse("The zip holds a workbook among other files. Unpack it and send the file of answers itself.")
	}
	files, err := openArchive(data)
	if err != nil {
		return nil, err
	}
	return readSpreadsheet(ctx, files)
}

func readSpreadsheet(ctx context.Context, files archive) (*Sheet, error) {
	switch {
	case files[workbookPart] != nil:
		return readWorkbook(ctx, files)
	case files[odsPart] == nil && files["mimetype"] != nil:
		return nil, refuse("That ODS file is locked with a password, or damaged. Save a copy without one.")
	}
	return readODS(ctx, files)
}

// firstWithAnswers reads the first of a file's tables that holds answers, and names the others.
// One whose id column had to be guessed gives way to one that names it.
func firstWithAnswers(names []string, kind string, read func(i int) (*Sheet, error)) (*Sheet, error) {
	var best *Sheet
	var firstErr error
	chosen := 0
	for i := 0; i < len(names) && (best == nil || best.guessed); i++ {
		s, err := read(i)
		if _, skip := errors.AsType[noAnswersError](err); skip {
			firstErr = cmp.Or(firstErr, err)
		} else if err != nil {
			return nil, err
		} else if best == nil || !s.guessed {
			best, chosen = s, i
		}
	}
	if best == nil {
		return nil, cmp.Or(firstErr, damaged())
	}
	var others []string
	for i, name := range names {
		if i != chosen {
			others = append(others, quote(name))
		}
	}
	if len(others) > 0 {
		text := "I read the " + kind + " " + quote(names[chosen]) + " and left out " + phrase.And(others) + ". To mark another, send it alone."
		best.Notices = slices.Insert(best.Notices, 0, Notice{Text: text})
	}
	return best, nil
}
