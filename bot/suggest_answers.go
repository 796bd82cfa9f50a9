package bot

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"mechbot/internal/discord"
	"mechbot/internal/marking/grading"
	"mechbot/internal/present/messages"
	"mechbot/solvers"
)

// suggestAnswers offers the problem's results after the answers typed so far. It marks nothing.
func (b *bot) suggestAnswers(_ context.Context, r request) discord.Choices {
	typed := strings.TrimSpace(r.option(answersOption))
	if _, closed := b.gateCheck(r, r.option(problemOption)); closed || r.classUnknown {
		return nil
	}
	var key *grading.Key
	problem, err := b.classProblem(r, r.option(problemOption))
	if err == nil {
		key, err = grading.NewKey(problem, r.rules())
	}
	if err != nil {
		return messages.Suggestion(cmp.Or(typed, "d="), "fill in problem first, and I will list its results")
	}
	var choices discord.Choices
	cut := strings.LastIndex(typed, ";") + 1
	earlier, begun := typed[:cut], strings.TrimSpace(typed[cut:])
	if strings.ContainsAny(begun, "=:≈") {
		// First, because Enter picks the first choice.
		choices, earlier, begun = messages.Suggestion(typed, ""), typed+";", ""
	}
	answered, _ := key.ParseAnswers(earlier) // at worst, a result is offered twice
	for _, result := range resultsLike(key, begun) {
		if !slices.ContainsFunc(answered, func(a grading.Answer) bool { return a.Key == result.Key }) {
			hint := strings.TrimSuffix(result.Name+", "+messages.UnitHint(key, result), ", ")
			choices = append(choices, messages.Suggestion(strings.TrimSpace(earlier+" "+result.Key+"="), hint)...)
		}
	}
	if len(choices) == 0 {
		return messages.Suggestion(typed, "")
	}
	return choices[:min(len(choices), discord.MaxChoices)]
}

// resultsLike returns the results whose key or name holds the text: that very key first, then the main results.
func resultsLike(key *grading.Key, text string) []solvers.Result {
	var like []solvers.Result
	exact, _ := key.Result(text)
	for _, r := range slices.Concat([]solvers.Result{exact}, messages.MainResults(key), key.Results()) {
		names := strings.ToLower(strings.Join(append([]string{r.Key, r.Name}, r.Aliases...), "\n"))
		if r.Key != "" && !r.Given && strings.Contains(names, strings.ToLower(text)) &&
			!slices.ContainsFunc(like, func(seen solvers.Result) bool { return seen.Key == r.Key }) {
			like = append(like, r)
		}
	}
	return like
}
