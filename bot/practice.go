package bot

import (
	"cmp"
	"context"
	"errors"
	"hash/fnv"
	"slices"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/classroom/store"
	"mechbot/internal/classroom/study"
	"mechbot/internal/discord"
	"mechbot/internal/marking/grading"
	"mechbot/internal/present/messages"
	"mechbot/internal/redis/jobs"
	"mechbot/parsing"
	"mechbot/solvers"
)

const practiceProgressOption = "progress"

func (b *bot) practiceRoutes() routes {
	return routes{
		commands: []command{b.practiceCommand()},
		components: map[messages.Action]handler{
			messages.PracticeAnswer:       b.withPractice(practising.openForm),
			messages.PracticeTurnFeedback: b.withPractice(practising.turnFeedback),
			messages.PracticeShowHint:     b.withPractice(practising.showHint),
			messages.PracticeTurnHint:     b.withPractice(practising.turnHint),
			messages.PracticeShowSolution: b.withPractice(practising.showSolution),
			messages.PracticeTurnSolution: b.turnPracticeSolution,
			messages.PracticeShowProgress: b.showProgress,
			messages.PracticeAnother: func(ctx context.Context, r request) (outcome, error) {
				return b.setPractice(ctx, r, r.arg(0), r.arg(1))
			},
		},
		modals: map[messages.Action]handler{messages.PracticeSubmit: b.withPractice(practising.submit)},
	}
}

func (b *bot) practiceCommand() command {
	topic, level := b.topicSlashOption("What to practise (default any)"), levelSlashOption("How hard (default rises with your progress)")
	progress := &discordgo.ApplicationCommandOption{Type: discordgo.ApplicationCommandOptionBoolean,
		Name: practiceProgressOption, Description: "Show your progress by topic, in place of a problem"}
	return command{
		definition: &discordgo.ApplicationCommand{Name: messages.PracticeCommand, Description: messages.PracticeSummary,
			Options: []*discordgo.ApplicationCommandOption{topic, level, progress}},
		run: func(ctx context.Context, r request) (outcome, error) {
			if r.option(practiceProgressOption) == "true" {
				return b.showProgress(ctx, r)
			}
			return b.setPractice(ctx, r, r.option(topicOption), r.option(levelOption))
		},
	}
}

func (b *bot) showProgress(ctx context.Context, r request) (outcome, error) {
	progress, err := b.guild(r).Progress(ctx, r.userID())
	return outcome{response: messages.PracticeProgress(progress)}, err
}

// setPractice takes its seed from the interaction, so that a double sets the same problem.
func (b *bot) setPractice(ctx context.Context, r request, topic, levelName string) (outcome, error) {
	hash := fnv.New64a()
	_, _ = hash.Write([]byte(r.ID))
	seed, topics := hash.Sum64(), study.Generators(b.catalog)
	solver := topics.Find(topic)
	switch open := slices.DeleteFunc(topics, r.heldBack); {
	case solver != nil && r.heldBack(solver):
		return r.notify(messages.Embargoed(topic)), nil
	case solver != nil:
	case topic != "":
		return r.notify(messages.Expired()), nil
	case len(open) == 0:
		return r.notify(messages.NothingToPractise()), nil
	default:
		solver = open[seed%uint64(len(open))]
	}
	progress, err := b.guild(r).Progress(ctx, r.userID())
	if err != nil {
		return outcome{}, err
	}
	level := cmp.Or(study.ParseLevel(levelName), progress[solver.Name].Level())
	err = b.guild(r).Practice(r.userID(), r.ID).Set(ctx, store.PracticeProblem{
		Exercise: r.exercise(solver, level, seed), Topic: solver.Name, Level: level,
		Rules: r.rules(), Decimal: r.class.Decimal, AskedTopic: topic, AskedLevel: levelName,
	})
	return outcome{response: discord.Defer{Private: true}, job: jobs.Practice{Reply: r.reply(true)}}, err
}

// practising is a request about one of the user's own practice problems.
type practising struct {
	r     request
	saved store.Practice
	state store.PracticeState
	key   *grading.Key
}

// withPractice looks at the embargo on every press: a problem set before a round is a worked example for it.
func (b *bot) withPractice(next func(practising, context.Context) (discord.Response, error)) handler {
	return func(ctx context.Context, r request) (out outcome, err error) {
		p := practising{r: r, saved: b.guild(r).Practice(r.userID(), r.arg(0))}
		if p.state, err = p.saved.State(ctx); err != nil {
			return out, err
		}
		if solver := b.catalog.Find(p.state.Topic); solver != nil && r.heldBack(solver) {
			return r.notify(messages.Embargoed(solver.Name)), nil
		}
		if p.key, err = b.keyFor(p.state.Command, p.state.Rules); err == nil {
			out.response, err = next(p, ctx)
		}
		return out, err
	}
}

func (p practising) openForm(context.Context) (discord.Response, error) {
	asked := make([]solvers.Result, len(p.state.Ask))
	for i, name := range p.state.Ask {
		asked[i], _ = p.key.Result(name)
	}
	return messages.AnswerForm(p.key, asked, p.state.Attempt, messages.PracticeSubmit, p.saved.ID), nil
}

func (p practising) submit(ctx context.Context) (discord.Response, error) {
	return p.mark(ctx, messages.ReadAnswerForm("", p.r.inputs()), 1)
}

func (p practising) turnFeedback(ctx context.Context) (discord.Response, error) {
	page, err := p.mark(ctx, p.state.Attempt, p.r.page())
	return discord.Update(page), err
}

func (p practising) mark(ctx context.Context, attempt store.Attempt, page int) (discord.Message, error) {
	answers, err := readAttempt(p.key, attempt)
	if fault, ok := errors.AsType[*parsing.Error](err); ok {
		_, err = p.saved.Answer(ctx, p.state.Topic, attempt, false, nil)
		return messages.PracticeRefusal(fault, p.saved.ID), err
	}
	if err != nil {
		return discord.Message{}, err
	}
	marked := messages.PracticeMarks{Marks: checkWithMark(p.key, answers, p.state.Decimal), Unanswered: slices.Clone(p.state.Ask)}
	var mistakes []string
	wrong := false
	for _, m := range marked.Marks {
		mistakes, wrong = append(mistakes, m.Mistakes...), wrong || m.Verdict == grading.Wrong
		if m.Verdict != grading.Blank && m.Verdict != grading.Review {
			marked.Unanswered = slices.DeleteFunc(marked.Unanswered, func(key string) bool { return key == m.Key })
		}
	}
	marked.Solved = !wrong && len(marked.Unanswered) == 0
	marked.Ending, err = p.saved.Answer(ctx, p.state.Topic, attempt, marked.Solved, mistakes)
	return messages.PracticeFeedback(p.state.PracticeProblem, p.key, marked, p.saved.ID, page), err
}

// showHint goes on from where the student left the hints.
func (p practising) showHint(ctx context.Context) (discord.Response, error) {
	return p.hint(ctx, max(1, p.state.Hint))
}

func (p practising) turnHint(ctx context.Context) (discord.Response, error) {
	hint, err := p.hint(ctx, p.r.page())
	return discord.Update(hint), err
}

// hint has a number to compare with only for those who may have numbers from the solvers.
func (p practising) hint(ctx context.Context, n int) (discord.Message, error) {
	hints := p.key.Solution.Hints
	if p.r.solverAccess() == store.On {
		hints = p.key.Solution.CheckedHints
	}
	return messages.PracticeHint(hints(p.state.Ask...), p.saved.ID, n), p.saved.SeeHint(ctx, p.state.Topic, n)
}

func (p practising) showSolution(ctx context.Context) (discord.Response, error) {
	return p.solution(ctx, 1)
}

func (p practising) turnSolution(ctx context.Context) (discord.Response, error) {
	page, err := p.solution(ctx, p.r.page())
	return discord.Update(page), err
}

func (p practising) solution(ctx context.Context, page int) (discord.Message, error) {
	return messages.PracticeSolution(p.state.PracticeProblem, p.key, p.saved.ID, page), p.saved.SeeSolution(ctx, p.state.Topic)
}
