package gradebook

import (
	"context"
	"errors"
	"fmt"

	"github.com/xuri/excelize/v2"

	"mechbot/internal/marking/bulk"
	"mechbot/internal/marking/sheet"
)

// formatVersion rises when ReadDecisions of an older release would misread a workbook.
const formatVersion = 1

const (
	summarySheet = "Summary"
	scoresSheet  = "Scores"
	answersSheet = "Answers"
	reviewSheet  = "Review"
	noticesSheet = "Notices"
	versionLabel = "Report format"
)

// contents is what one workbook holds: the whole class's summary, and all or some of its rows.
type contents struct {
	report   *bulk.Report
	summary  bulk.Summary
	part     string // "2 of 3", if the report is split
	students []bulk.Student
	reviews  []review
	notices  []sheet.Notice
}

type book struct {
	contents
	file   *excelize.File
	styles styles
}

func contentsOf(r *bulk.Report) contents {
	return contents{report: r, summary: r.Summarise(), students: r.Students, reviews: reviewsOf(r), notices: r.Notices}
}

// Workbook returns the full report as an XLSX file.
func Workbook(ctx context.Context, r *bulk.Report) ([]byte, error) {
	return contentsOf(r).write(ctx)
}

// Workbooks is Workbook in as many parts as it takes to keep each within maxBytes.
// Each has the summary. The answers to review stay together in the first, unless they are very many.
func Workbooks(ctx context.Context, r *bulk.Report, maxBytes int) ([][]byte, error) {
	all := contentsOf(r)
	for parts := 1; ; {
		var files [][]byte
		largest := 0
		for i := 0; i < parts && largest <= maxBytes; i++ {
			file, err := all.split(i, parts, maxBytes).write(ctx)
			if err != nil {
				return nil, err
			}
			files, largest = append(files, file), max(largest, len(file))
		}
		if largest <= maxBytes {
			return files, nil
		}
		const mostParts, margin = 100, 1.1
		if parts = max(parts+1, int(margin*float64(parts*largest)/float64(max(maxBytes, 1)))+1); parts > mostParts {
			return nil, fmt.Errorf("write the report: it does not fit in %d files of %d bytes", mostParts, maxBytes)
		}
	}
}

func (c contents) split(i, parts, maxBytes int) contents {
	if parts == 1 {
		return c
	}
	c.part = fmt.Sprintf("%d of %d", i+1, parts)
	c.students, c.notices = share(c.students, i, parts), share(c.notices, i, parts)
	const roomPerReview = 400 // bytes, several times what a row takes
	if len(c.reviews) > maxBytes/roomPerReview {
		c.reviews = share(c.reviews, i, parts)
	} else if i > 0 {
		c.reviews = nil
	}
	return c
}

func share[T any](all []T, i, parts int) []T { return all[len(all)*i/parts : len(all)*(i+1)/parts] }

func (c contents) write(ctx context.Context) (xlsx []byte, err error) {
	b := &book{contents: c, file: excelize.NewFile()}
	defer func() {
		if err = errors.Join(err, b.file.Close()); err != nil {
			xlsx, err = nil, fmt.Errorf("write the report: %w", err)
		}
	}()
	if b.styles, err = newStyles(b.file); err != nil {
		return nil, err
	}
	if err := b.addSheets(); err != nil {
		return nil, err
	}
	for _, write := range []func(context.Context) error{b.writeSummary, b.writeScores, b.writeAnswers, b.writeReviews, b.writeNotices} {
		if err := write(ctx); err != nil {
			return nil, err
		}
	}
	if len(c.report.Students) >= compactFrom {
		b.file.SetZipWriter(newCompactZip)
	}
	buffer, err := b.file.WriteToBuffer()
	if err != nil {
		return nil, err
	}
	return buffer.Bytes(), context.Cause(ctx)
}

func (b *book) addSheets() error {
	err := b.file.SetSheetName(b.file.GetSheetName(0), summarySheet)
	for _, name := range []string{scoresSheet, answersSheet, reviewSheet, noticesSheet} {
		_, failed := b.file.NewSheet(name)
		err = errors.Join(err, failed)
	}
	return errors.Join(err, b.file.SetDocProps(&excelize.DocProperties{Creator: "mechbot"}))
}
