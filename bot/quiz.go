package bot

import (
	"cmp"
	"context"
	"encoding/json"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/discord"
	"mechbot/internal/marking/gradebook"
	"mechbot/internal/present/handout"
	"mechbot/internal/redis/jobs"
)

const versionsOption = "versions"

func (b *bot) quizOptions() []*discordgo.ApplicationCommandOption {
	title := textOption(titleOption, "Printed on every sheet")
	title.MaxLength = 80
	return append(b.planOptions(), textOption(versionsOption, "How many, up to 100 (default 4)"), title)
}

func (b *bot) printQuiz(_ context.Context, r request) (outcome, error) {
	versions, err := handout.ReadVersions(cmp.Or(r.option(versionsOption), "4"))
	if err != nil {
		return refuse(err, r.asTyped())
	}
	plan, notes, err := b.planAssignment(r)
	if err != nil {
		return refuse(err, r.asTyped())
	}
	job := jobs.Quiz{Reply: r.reply(true), Title: cmp.Or(gradebook.OneLine(r.option(titleOption)), "Quiz"), Versions: versions, Notes: notes}
	job.Plan, err = json.Marshal(plan)
	return outcome{response: discord.Defer{Private: true}, job: job}, err
}
