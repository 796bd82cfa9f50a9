package sheet

import (
	"context"
	"regexp"
	"strings"
	"unicode"
)

var separatorLine = regexp.MustCompile(`^(?i)"?sep=([ -~\t])"?[,;\t]*(\r\n|\r|\n)`)

func readText(ctx context.Context, data []byte) (*Sheet, error) {
	text, encoding, err := decode(data)
	if err != nil {
		return nil, err
	}
	start, separators := scanner{text: text}, "\t;,|"
	if line := separatorLine.FindStringSubmatch(text); line != nil {
		start.at, start.number, separators = len(line[0]), 1, line[1]
	}
	s := start.withBestSeparator(ctx, separators)
	t := &table{source: "CSV in " + encoding, commas: s.separator == ',', semicolons: s.separator == ';'}
	if s.separator == '\t' {
		t.source = "TSV in " + encoding
	}
	if err := s.fill(ctx, t, MaxRows+2); err != nil {
		return nil, err
	}
	return t.sheet(ctx)
}

// scanner cuts text into rows. Unlike encoding/csv it takes a quote that does not
// enclose a cell as an inch mark, so that one such cell cannot swallow the rows below.
type scanner struct {
	text       string
	separator  byte
	at, number int
	header     row // once known, its width tells a row from a line of a quoted cell
	lineStart  int
	row        row
}

// withBestSeparator returns a scanner for the separator that gives the likeliest header.
func (s scanner) withBestSeparator(ctx context.Context, separators string) scanner {
	best, bestScore := s, -1
	for _, s.separator = range []byte(separators) {
		s.header = row{}
		trial, top, score := s, &table{}, 0
		if err := trial.fill(ctx, top, headerDepth); err != nil && len(top.rows) == 0 {
			score = MaxColumns // too wide under this separator, so it is the file's
		} else if at, named := findHeader(top.rows); at >= 0 {
			s.header = top.rows[at]
			if score = s.header.filled(); named {
				score += MaxColumns
			}
		}
		if score > bestScore {
			best, bestScore = s, score
		}
	}
	return best
}

func (s *scanner) fill(ctx context.Context, t *table, most int) error {
	for s.at < len(s.text) && len(t.rows) < most {
		if s.number++; s.number%1024 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if err := s.scanRow(); err != nil {
			return err
		}
		if err := t.add(s.row); err != nil {
			return err
		}
	}
	return nil
}

func (s *scanner) scanRow() error {
	s.row, s.lineStart = row{number: s.number, cells: s.row.cells[:0]}, s.at
	enclosed := 0
	for more := true; more; s.at++ {
		text, quoted := s.quotedCell()
		if quoted {
			enclosed += strings.Count(text, string(s.separator))
		} else {
			text = s.bareCell()
		}
		if text = trim(text); len(s.row.cells) < MaxColumns {
			s.row.cells = append(s.row.cells, Cell{Text: text})
		} else if text != "" {
			return tooWide(s.number)
		}
		more = s.at < len(s.text) && s.text[s.at] == s.separator
		if strings.HasPrefix(s.text[s.at:], "\r\n") {
			s.at++
		}
	}
	if enclosed > 0 && len(s.row.cells)+enclosed == len(s.header.cells) {
		s.row.doubt = "The row is short, and a pair of quotes joins what may be separate cells. If they are inch marks, write in instead."
	}
	return nil
}

func trim(text string) string {
	return strings.TrimFunc(text, func(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' })
}

func (s *scanner) endsCell(at int) bool {
	return at >= len(s.text) || s.text[at] == s.separator || s.text[at] == '\n' || s.text[at] == '\r'
}

func (s *scanner) skipSpaces(at int) int {
	for !s.endsCell(at) && s.text[at] == ' ' {
		at++
	}
	return at
}

func (s *scanner) bareCell() string {
	from := s.at
	for !s.endsCell(s.at) {
		s.at++
	}
	text := s.text[from:s.at]
	if len(text) > 2 && text[0] == '"' && text[len(text)-1] == '"' {
		return text[1 : len(text)-1] // "3/4"" from a program that does not double its quotes
	}
	return text
}

var unescape = strings.NewReplacer(`""`, `"`, "\r\n", "\n", "\r", "\n")

// quotedCell reads a cell only if it is properly enclosed in quotes.
func (s *scanner) quotedCell() (text string, ok bool) {
	open := s.skipSpaces(s.at)
	if s.endsCell(open) || s.text[open] != '"' {
		return "", false
	}
	closing := open + 1
	for {
		next := strings.IndexByte(s.text[closing:], '"')
		if next < 0 {
			return "", false
		}
		if closing += next; !strings.HasPrefix(s.text[closing:], `""`) {
			break
		}
		closing += 2
	}
	end := s.skipSpaces(closing + 1)
	if text = s.text[open+1 : closing]; !s.endsCell(end) {
		return "", false
	}
	if lineEnd := strings.IndexAny(text, "\r\n"); lineEnd >= 0 && s.swallowsRows(open+1+lineEnd, closing) {
		return "", false
	}
	if s.at = end; strings.ContainsAny(text, "\"\r") {
		text = unescape.Replace(text)
	}
	return text, true
}

// swallowsRows reports whether the further lines of a quoted cell are really rows of their own.
func (s *scanner) swallowsRows(from, closing int) bool {
	if s.header.number == 0 || s.number <= s.header.number {
		return false
	}
	separator := string(s.separator)
	spaced := strings.Contains(s.text[s.lineStart:s.at+1], separator+" ")
	count := func(line string) int {
		if spaced {
			return strings.Count(line, separator)
		}
		return strings.Count(line, separator) - strings.Count(line, separator+" ") // a comma in prose has a space after it
	}
	if count(s.text[from:closing]) == 0 {
		return false
	}
	end := len(s.text)
	if n := strings.IndexAny(s.text[closing:], "\r\n"); n >= 0 {
		end = closing + n
	}
	for line := range strings.FieldsFuncSeq(s.text[from:end], func(r rune) bool { return r == '\r' || r == '\n' }) {
		if count(line) >= s.header.used()-1 {
			s.row.doubt = "A quote opens in this row and does not close in it. I took it as part of the answer."
			return true
		}
	}
	s.row.doubt = "A quoted cell runs over several lines. If they are other students' rows, remove the quote."
	return false
}
