package messages

import (
	"strings"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/discord"
)

// CustomIDVersion is the format of the ids of buttons and forms.
const CustomIDVersion = "1"

// Action names what a button or a form does. Buttons outlive releases, so a name is never reused.
type Action string

// The actions, each with its arguments.
const (
	ShowWorking   Action = "working" // problem id
	TurnWorking   Action = "page"    // problem id, page
	ShowCommand   Action = "command" // problem id
	EditProblem   Action = "edit"    // problem id
	SubmitProblem Action = "problem" // solver
	TurnHelp      Action = "help"    // command, page
	ShowExample   Action = "example" // command, example

	CheckProblem  Action = "check"    // problem id
	SubmitAnswers Action = "answers"  // attempt id
	TryAgain      Action = "retry"    // attempt id
	TurnFeedback  Action = "feedback" // attempt id, page

	CancelRun   Action = "cancel"  // run id
	GetReport   Action = "report"  // run id, part
	RunAgain    Action = "totals"  // run id
	ShowReviews Action = "reviews" // run id
	TurnReview  Action = "review"  // run id, review
	Settle      Action = "settle"  // run id, review, Accept or Reject

	PickColumn  Action = "column"  // run id, page, page of choices, column
	TurnColumns Action = "columns" // run id, page, page of choices
	MarkPicked  Action = "picked"  // run id
)

// customID writes "1:action:argument:…". No argument may hold a colon.
func (a Action) customID(args ...string) string {
	return strings.Join(append([]string{CustomIDVersion, string(a)}, args...), ":")
}

// openedMark comes before the last part of a form's id, which only makes it unique.
const openedMark = ":~"

// OpenedBy gives a form an id of its own. A phone shows a form as it first saw that id, whatever it now holds.
func OpenedBy(form discord.Modal, interactionID string) discord.Modal {
	form.CustomID += openedMark + interactionID
	return form
}

// ParseCustomID returns a custom id's action and arguments. The action is empty for an id of another version.
func ParseCustomID(id string) (Action, []string) {
	id, _, _ = strings.Cut(id, openedMark)
	parts := strings.Split(id, ":")
	if len(parts) < 2 || parts[0] != CustomIDVersion {
		return "", nil
	}
	return Action(parts[1]), parts[2:]
}

func button(label string, style discordgo.ButtonStyle, action Action, args ...string) discordgo.Button {
	return discordgo.Button{Label: label, Style: style, CustomID: action.customID(args...)}
}

func row(buttons ...discordgo.MessageComponent) []discordgo.MessageComponent {
	return []discordgo.MessageComponent{discordgo.ActionsRow{Components: buttons}}
}
