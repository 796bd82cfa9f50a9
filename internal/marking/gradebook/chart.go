package gradebook

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"mechbot/internal/marking/bulk"
	"mechbot/internal/marking/grading"
	"mechbot/parsing/phrase"
	"mechbot/solvers/figure"
)

// The chart is laid out in ems, from its bottom left corner.
const (
	chartWidth, chartHeight     = 33.5, 27.5
	tightRow                    = 1.25 // the least that holds a line of text
	mistakeRow, roomyMistakeRow = 1.5, 2.6
)

// paints tell the verdicts apart by lightness and pattern as well as by hue.
var paints = map[grading.Verdict]figure.Style{
	grading.Correct:       {Solid: figure.Blue},
	grading.FollowThrough: {Tint: figure.Blue},
	grading.OtherMethod:   {Tint: figure.Green},
	grading.Wrong:         {Solid: figure.Orange},
	grading.Review:        {Solid: figure.Black},
	grading.Blank:         {},
}

type chart struct {
	*figure.Panel
	report  *bulk.Report
	summary bulk.Summary
}

// Chart shows each question's verdicts, and the commonest mistakes.
func Chart(r *bulk.Report) figure.Figure {
	c := chart{&figure.Panel{View: figure.Rect{X1: chartWidth, Y1: chartHeight}}, r, r.Summarise()}
	c.heading(chartHeight-0.8, "Verdicts for "+phrase.Count(len(r.Students), "student"))
	c.legend(chartHeight - 2.1)
	bottom := c.questions(chartHeight - 4.2)
	spare := max(0, c.mistakes(bottom-1.2)-1)
	c.View.Y0, c.View.Y1 = spare/2, chartHeight+spare/2 // a short chart sits in the middle
	return figure.Figure{Name: "verdicts", Alt: c.alt(), Panels: []*figure.Panel{c.Panel}}
}

func (c chart) alt() string {
	const longest = 1000 // Discord's limit is 1024
	text := fmt.Sprintf("Verdicts for %s.", phrase.Count(len(c.report.Students), "student"))
	if len(c.summary.Mistakes) > 0 {
		text += " The commonest mistake: " + c.summary.Mistakes[0].Mistake + "."
	}
	var shares []string
	for i, q := range c.report.Questions {
		shares = append(shares, q.Key+" "+c.shareCorrect(i))
	}
	return Shorten(text+" Correct: "+strings.Join(shares, ", ")+".", longest)
}

// shareCorrect never rounds some to none or most to all.
func (c chart) shareCorrect(question int) string {
	correct, all := c.summary.Verdicts[question][grading.Correct], len(c.report.Students)
	percent := (200*correct + all) / max(2*all, 1)
	if correct > 0 && correct < all {
		percent = min(max(percent, 1), 99)
	}
	return fmt.Sprintf("%d%%", percent)
}

func (c chart) heading(y float64, text string) {
	c.Label(figure.Label{At: figure.At(0, y), Text: text, Toward: figure.Right, Bold: true})
}

func (c chart) legend(y float64) {
	const perRow, column = 3, chartWidth / 3
	for i, verdict := range grading.Verdicts {
		row := i / perRow
		x, y := 0.5+float64(i%perRow)*column, y-float64(row)*tightRow
		c.bar(verdict, x, x+1.5, y, 0.9)
		c.Label(figure.Label{At: figure.At(x+1.5, y), Text: string(verdict), Toward: figure.Right})
	}
}

func (c chart) bar(verdict grading.Verdict, from, to, y, height float64) {
	style, low, high := paints[verdict], y-height/2, y+height/2
	style.Stroke, style.Weight = figure.Black, figure.Thin
	c.Rectangle(style, figure.At(from, low), figure.At(to, high))
	switch verdict {
	case grading.FollowThrough:
		const spacing = 0.45
		for x := from - height + spacing; x < to; x += spacing {
			start, end := max(x, from), min(x+height, to)
			c.Line(figure.Style{Stroke: figure.Blue, Weight: figure.Thin}, figure.At(start, low+start-x), figure.At(end, low+end-x))
		}
	case grading.OtherMethod:
		c.Line(figure.Style{Stroke: figure.Green, Weight: figure.Thick}, figure.At(from, y), figure.At(to, y))
	default:
	}
}

// questions draws a bar for each, in as many columns as it takes, and returns where they end.
func (c chart) questions(top float64) float64 {
	const mostRows, leastRoom, roomiest = 15, 14.0, 14.0
	room := max(leastRoom, top-3-roomyMistakeRow*float64(len(c.summary.Mistakes)))
	questions := c.report.Questions
	columns := max(1, (len(questions)+mostRows-1)/mostRows)
	rows := max(1, (len(questions)+columns-1)/columns)
	pitch, width := max(tightRow, min(roomiest, room/float64(rows))), chartWidth/float64(columns)
	names, nameWidth := c.questionNames(columns == 1, max(0.45*width, 4.6))
	suffix, shareWidth := "", 0.3
	switch columns {
	case 1:
		suffix, shareWidth = " correct", 6.7
	case 2:
		shareWidth = 3.8
	}
	for i := range questions {
		left, y := float64(i/rows)*width, top-(float64(i%rows)+0.5)*pitch
		x, end := left+nameWidth+1, left+width-shareWidth
		c.Label(figure.Label{At: figure.At(x, y), Text: names[i], Toward: figure.Left})
		if columns <= 2 {
			c.Label(figure.Label{At: figure.At(end, y), Text: c.shareCorrect(i) + suffix, Toward: figure.Right})
		}
		each := (end - x) / float64(max(1, len(c.report.Students)))
		for _, verdict := range grading.Verdicts {
			if length := each * float64(c.summary.Verdicts[i][verdict]); length > 0 {
				c.bar(verdict, x, x+length, y, 0.68*pitch)
				x += length
			}
		}
	}
	return top - float64(rows)*pitch
}

// wordy matches a key such as contact_ratio, which is no symbol and only repeats its name.
var wordy = regexp.MustCompile(`^[a-z]{6}|^self_`)

func (c chart) questionNames(inFull bool, room float64) (names []string, width float64) {
	for _, q := range c.report.Questions {
		name := fit(q.Key, room)
		if left := room - ems(name+", "); inFull && wordy.MatchString(q.Key) {
			name = fit(phrase.Label(q.Name), room)
		} else if inFull && left > 3 {
			name = fit(phrase.Label(q.Name), left) + ", " + name
		}
		names, width = append(names, name), max(width, ems(name))
	}
	return names, width
}

// mistakes draws as many as fit, and returns where they end.
func (c chart) mistakes(top float64) float64 {
	const nameRoom, countRoom = 22.0, 4.0
	if len(c.summary.Mistakes) == 0 {
		c.heading(top, "No known mistake was found")
		return top
	}
	c.heading(top, "Commonest mistakes, by number of students")
	tallies := c.summary.Mistakes[:min(len(c.summary.Mistakes), max(1, int((top-0.8)/mistakeRow)))]
	x, pitch := 0.0, max(mistakeRow, min(roomyMistakeRow, (top-1.2)/float64(len(tallies))))
	for _, tally := range tallies {
		x = max(x, ems(fit(phrase.Capital(tally.Mistake), nameRoom))+1)
	}
	for i, tally := range tallies {
		y, end := top-float64(i+1)*pitch, x+(chartWidth-countRoom-x)*float64(tally.Students)/float64(tallies[0].Students)
		c.bar(grading.Wrong, x, end, y, 0.6*pitch)
		c.Label(figure.Label{At: figure.At(x, y), Text: fit(phrase.Capital(tally.Mistake), nameRoom), Toward: figure.Left},
			figure.Label{At: figure.At(end, y), Text: fmt.Sprint(tally.Students), Toward: figure.Right})
	}
	return top - float64(len(tallies))*pitch
}

// ems is a little more than the width of text.
func ems(text string) (width float64) {
	const subscript = 0.78
	size := 1.0
	for _, r := range text {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			size = 1
		}
		switch {
		case r == '_':
			size = subscript
		case strings.ContainsRune(" ,.-fijlrt", r):
			width += size * 0.32
		case strings.ContainsRune("MWmw…%", r):
			width += size * 0.95
		case unicode.IsLower(r) || unicode.IsDigit(r):
			width += size * 0.57
		default:
			width += size * 0.78
		}
	}
	return width
}

// fit cuts text to a width in ems.
func fit(text string, room float64) string {
	const moreThanFits = 150
	text = Shorten(OneLine(text), moreThanFits)
	for n := len([]rune(text)) - 1; n > 1 && ems(text) > room; n-- {
		text = Shorten(text, n)
	}
	return text
}
