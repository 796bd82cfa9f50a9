package messages

import (
	"fmt"
	"strings"

	"mechbot/internal/classroom/store"
	"mechbot/internal/classroom/study"
	"mechbot/internal/discord"
)

// StudyForm asks for a round's answers, starting from the student's last entry.
func StudyForm(s *study.Session, at study.Place, marker study.Marker, last study.Entry) discord.Modal {
	form := AnswerForm(marker.Key, marker.Asked, store.Attempt{Fields: last.Fields, More: last.More}, StudySubmit, studyPoll(s, at), "1", last.Interaction)
	form.Title = fmt.Sprintf("Your answers to problem %d", at.Round+1)
	if box := &form.Inputs[len(form.Inputs)-1]; box.CustomID == moreInput {
		box.Label = "Optional: your steps, as name=value; …"
	}
	return form
}

// StudyReceipt says how a stored entry was read, and nothing of whether it is right.
func StudyReceipt(at study.Place, marker study.Marker, paper study.Paper) discord.Message {
	const noteRoom = 110
	lines := []string{fmt.Sprintf("Saved for problem %d. Press **Answer** again to change it, until the problem closes.", at.Round+1)}
	for _, mark := range paper.Marks[:len(marker.Asked)] {
		switch {
		case mark.IsRead:
			lines = append(lines, code(mark.Key)+" = "+escape(clip(mark.Read, noteRoom)))
		case mark.Note == "":
			lines = append(lines, code(mark.Key)+" is blank")
		default:
			lines = append(lines, "⚠️ "+code(mark.Key)+" will not count as it is. "+escape(clip(mark.Note, noteRoom)))
		}
	}
	if paper.Unread != nil {
		lines = append(lines, "⚠️ I could not read your steps, so only the fields count. "+escape(clip(paper.Unread.Error(), 2*noteRoom)))
	}
	return notice(strings.Join(lines, "\n"))
}

// StudyEmptyForm answers a form with nothing in it.
func StudyEmptyForm() discord.Message {
	return notice("The form was empty, so I changed nothing. Press **Answer** and give at least one answer.")
}

// StudyTooLate answers a button or a form after its poll has closed.
func StudyTooLate() discord.Message {
	return notice("That problem has closed, so I can take no more answers. Any that you sent before still count.")
}

// StudyNotYet answers a request for marks or working that would give an open problem away.
func StudyNotYet() discord.Message {
	return notice("That problem is open at the moment. Try again once its answer is revealed.")
}

// StudyNoEntry answers a request for the marks of someone who did not answer.
func StudyNoEntry() discord.Message { return notice("I have no answer from you to that problem.") }

// StudyOwnMarks is one page, counted from 1, of a student's marks beside the key.
func StudyOwnMarks(s *study.Session, at study.Place, marker study.Marker, paper study.Paper, page int) discord.Message {
	title := fmt.Sprintf("Your marks for problem %d: %d%%", at.Round+1, study.Percent(paper.Score, 1))
	return paged(title, append(feedback(marker.Key, paper.Marks), studyKey(marker)), page, StudyTurnMarks, studyPoll(s, at))
}

// StudyOwnWorking is one page, counted from 1, of a round's worked solution.
func StudyOwnWorking(s *study.Session, at study.Place, marker study.Marker, page int) discord.Message {
	return StudyPages(s, at).text(setProblemWorking(marker.Key.Solution), page)
}

// StudyPages is for the working of a round's problem.
func StudyPages(s *study.Session, at study.Place) WorkingPages {
	return WorkingPages{fmt.Sprintf("Working for problem %d", at.Round+1), StudyTurnWorking, studyPoll(s, at)}
}
