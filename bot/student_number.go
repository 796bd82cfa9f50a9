package bot

import (
	"context"
	"strings"

	"mechbot/internal/classroom/homework"
	"mechbot/internal/present/messages"
)

func (b *bot) openNumberForm(ctx context.Context, r request) (outcome, error) {
	number, err := b.guild(r).StudentNumber(ctx, r.userID())
	return outcome{response: messages.NumberForm(number)}, err
}

// linkNumber also returns what the student must be told if the outcome is not shown, or "".
func (b *bot) linkNumber(ctx context.Context, r request, text string) (out outcome, trouble string, err error) {
	number, err := homework.ParseNumber(text)
	if err != nil {
		out, err = refuse(err, "/"+messages.SubmitCommand+" "+studentNumberOption+": "+text)
		return out, messages.NumberNotLinked, err
	}
	rivals, err := b.guild(r).LinkNumber(ctx, r.userID(), number)
	linked := messages.NumberLinked(number, len(rivals) > 0)
	if len(rivals) > 0 {
		trouble = linked.Content
	}
	return r.notify(linked), trouble, err
}

func (b *bot) linkStudent(ctx context.Context, r request) (outcome, error) {
	var number string
	if text := strings.TrimSpace(r.option(studentNumberOption)); text != "" {
		var err error
		if number, err = homework.ParseNumber(text); err != nil {
			return refuse(err, r.asTyped())
		}
	}
	rivals, err := b.guild(r).LinkNumber(ctx, r.option(linkedStudentOption), number)
	return r.notify(messages.NumberRivals(r.option(linkedStudentOption), number, rivals)), err
}
