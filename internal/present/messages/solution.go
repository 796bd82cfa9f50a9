package messages

import (
	"regexp"
	"slices"
	"strings"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/diagram"
	"mechbot/internal/discord"
	"mechbot/parsing"
	"mechbot/parsing/phrase"
	"mechbot/solvers"
)

// The room for each part of a reply. The first four share one embed's 4096 characters, and all five a message's 6000.
const (
	highlightsRoom  = 700
	warningsRoom    = 1400
	missingRoom     = 700
	assumptionsRoom = 1200
	inputsRoom      = 1900
)

const (
	workingLabel = "Show working"
	longEquation = 80 // two lines of a phone
)

// Solution is the reply to a problem. Whatever it has to cut, [Working] shows in full.
func Solution(s *solvers.Solution, pictures []diagram.Picture, problemID string) discord.Message {
	m := discord.Message{Content: Answer(s), Components: solutionButtons(problemID)}
	summary := paragraphs(highlights(s).within(highlightsRoom), warnings(s).within(warningsRoom),
		missing(s).within(missingRoom), assumptions(s).within(assumptionsRoom))
	if summary != "" {
		m.Embeds = append(m.Embeds, &discordgo.MessageEmbed{Description: summary, Color: blue})
	}
	for _, picture := range pictures {
		m.Files = append(m.Files, PictureFile(picture))
		m.Embeds = append(m.Embeds, &discordgo.MessageEmbed{Color: blue, Image: &discordgo.MessageEmbedImage{URL: "attachment://" + picture.Name}})
	}
	if read := inputs(s).within(inputsRoom); read != "" {
		m.Embeds = append(m.Embeds, &discordgo.MessageEmbed{Description: read, Color: grey})
	}
	return m
}

// FirstSolution is a [Solution] until a worker has added its figures and buttons.
func FirstSolution(s *solvers.Solution) discord.Message {
	m := Solution(s, nil, "")
	m.Content, m.Components = m.Content+map[bool]string{true: "\n-# Drawing the figures…", false: "\n-# Adding the working…"}[s.HasFigures()], nil
	return m
}

// WithoutFigures ends a [FirstSolution], whose [Answer] is given, when nothing more will come.
func WithoutFigures(answer string) discord.Message {
	return discord.Message{Content: answer + "\n-# I could not add the figures and the working. Send the command again for them.", KeepRest: true}
}

// PictureFile makes an upload of a picture.
func PictureFile(picture diagram.Picture) discord.File {
	return discord.File{Name: picture.Name, Data: picture.PNG, AltText: clip(picture.Alt, discord.MaxAltText)}
}

// ShortSolution stands in for a [Solution] that could not be drawn or posted.
func ShortSolution(s *solvers.Solution, problemID string) discord.Message {
	note := "I could not post the figures and the details. Press " + bold(workingLabel) + " for every step"
	if n := len(s.Warnings()); n > 0 {
		note += " and " + bold(phrase.Count(n, "warning"))
	}
	return discord.Message{Content: paragraphs(Answer(s), note+"."), Components: solutionButtons(problemID)}
}

// Working is one page of the worked solution, counted from 1.
func Working(s *solvers.Solution, problemID string, page int) discord.Message {
	return SolverPages(s, problemID).text(workingSections(s), page)
}

func workingSections(s *solvers.Solution) []section {
	var sections []section
	for _, part := range s.Working() {
		steps := section{heading: part.Heading}
		for _, line := range part.Lines {
			steps.blocks = append(steps.blocks, lineBlocks(line)...)
		}
		sections = append(sections, steps)
	}
	return append(sections, section{"Answer", prose(s.Answer())}, warnings(s), missing(s), assumptions(s), inputs(s))
}

// lineBlocks sets a step as its name over the quoted equation, whose value is bold. One with no arithmetic takes a single line.
func lineBlocks(line solvers.Line) []string {
	if line.Remark != "" {
		return prose(line.Remark)
	}
	blocks := prose(line.Equation())
	last := &blocks[len(blocks)-1]
	if before, ok := strings.CutSuffix(*last, " "+escape(line.Shown)); ok {
		*last = before + " " + bold(line.Shown)
	}
	named := line.Name != line.Symbol
	if line.Restates() && len(blocks) == 1 && named {
		return []string{escape(phrase.Label(line.Name)) + ": " + blocks[0]}
	}
	// On a phone, a long formula and its numbers are easier to tell apart on lines of their own.
	if numbers := " = " + escape(line.Numbers) + " = "; len(blocks) == 1 && discord.Length(line.Equation()) > longEquation {
		blocks[0] = strings.Replace(blocks[0], numbers, "\n>"+numbers, 1)
	}
	for i := range blocks {
		blocks[i] = "> " + blocks[i]
	}
	if named {
		blocks[0] = escape(phrase.Label(line.Name)) + "\n" + blocks[0]
	}
	return blocks
}

func (s section) within(room int) string {
	return s.cut(room, "… the rest is under "+workingLabel+".")
}

// cut gives a section in at most room characters, ending with more if that leaves something out.
func (s section) cut(room int, more string) string {
	if whole := s.String(); discord.Length(whole) <= room {
		return whole
	}
	head, _ := s.split(room - discord.Length("\n"+more))
	head.blocks = append(slices.Clip(head.blocks), more)
	return head.String()
}

// Answer is the sentence that opens a reply.
func Answer(s *solvers.Solution) string { return bold(clip(s.Answer(), pieceLength)) }

func highlights(s *solvers.Solution) section {
	results := section{heading: "Key results"}
	for _, r := range s.Highlights() {
		results.blocks = append(results.blocks, escape(phrase.Label(r.Name))+": "+bold(r.Shown))
	}
	return results
}

func warnings(s *solvers.Solution) section    { return bullets("⚠️ Warnings", s.Warnings()) }
func assumptions(s *solvers.Solution) section { return bullets("Assumptions", s.Assumptions()) }

var (
	usUnit     = regexp.MustCompile(`\d (?:in|ft|lbf|kip|k?psi|ksi)\b`)
	metricUnit = regexp.MustCompile(`\d (?:[cm]?m|k?N|MPa)\b`)
)

func missing(s *solvers.Solution) section {
	texts, read := s.Missing(), inputs(s).String()
	if s.Problem.System == parsing.SI && usUnit.MatchString(read) && !metricUnit.MatchString(read) {
		texts = append(texts, "For a reply in inches and pounds, add units: US.")
	}
	return bullets("To go further", texts)
}

func inputs(s *solvers.Solution) section {
	return section{"Inputs as read", inputLines(s.Problem.Inputs())}
}

// inputLines runs short options together, and gives each item of a list a line.
func inputLines(inputs []parsing.Pair) []string {
	var short, items []string
	for _, input := range inputs {
		text := input.Name + ": " + input.Value
		if !strings.ContainsAny(input.Value, ";=") {
			short = append(short, text)
			continue
		}
		for item := range strings.SplitAfterSeq(text, "; ") {
			items = append(items, prose(item)...)
		}
	}
	if short != nil {
		items = append(prose(strings.Join(short, " • ")), items...)
	}
	return items
}

func solutionButtons(problemID string) []discordgo.MessageComponent {
	return row(
		button(workingLabel, discordgo.PrimaryButton, ShowWorking, problemID),
		button("Check my answers", discordgo.SecondaryButton, CheckProblem, problemID),
		button("Copy command", discordgo.SecondaryButton, ShowCommand, problemID),
		WorkingPages{Turn: TurnWorking, Subject: problemID}.pdfButton(),
	)
}
