package bot

import (
	"context"
	"slices"
	"strings"
	"sync"
	"time"

	"mechbot/internal/discord"
	"mechbot/internal/present/messages"
)

// autocomplete goes round every command's suggestions. Enter picks the first, so that one never adds or drops anything unasked.
func (t routes) autocomplete(ctx context.Context, c command, r request) (choices discord.Choices) {
	focused := slices.IndexFunc(r.options, func(o *typedOption) bool { return o.Focused })
	if focused < 0 {
		return nil
	}
	u, name, typed := c.usage(r.subcommand), r.options[focused].Name, strings.TrimSpace(optionText(r.options[focused]))
	declared := u.option(name)
	switch pasted := unfenced(typed); {
	case declared == nil, strings.HasPrefix(pasted, "/") && strings.Contains(pasted, " "):
		return nil
	case declared.Choices != nil:
		for _, word := range choiceWords(declared) {
			if choice := messages.Suggestion(word, ""); strings.EqualFold(word, typed) {
				choices = append(choice, choices...)
			} else if strings.Contains(word, strings.ToLower(strings.TrimPrefix(typed, "/"))) {
				choices = append(choices, choice...)
			}
		}
	case c.suggest != nil:
		choices = c.suggest(ctx, r)
	}
	rest := t.drafts.afterCursor(strings.Join(append([]string{r.userID(), r.ChannelID, name}, u.words...), " "), typed, r.received)
	switch {
	case len(choices) == 0:
	case typed == "":
		choices = append(messages.Prompt(), choices...)
	case rest != "":
		choices = slices.Insert(choices, 1, messages.Suggestion(typed+rest, "keeps the rest")...)
	}
	return choices[:min(len(choices), discord.MaxChoices)]
}

const (
	draftLife = 2 * time.Minute
	maxDrafts = 2000
)

// drafts remembers what people are typing. A phone sends only the text up to the cursor,
// but a suggestion replaces all of it, so the rest can come only from an earlier request.
type drafts struct {
	mu    sync.Mutex
	texts map[string]draft
}

type draft struct {
	before, after string // the cursor
	at            time.Time
}

// afterCursor returns the further items that may follow typed. They may as well have been deleted: the two look the same.
func (d *drafts) afterCursor(key, typed string, now time.Time) (rest string) {
	d.mu.Lock()
	defer d.mu.Unlock()
	last := d.texts[key]
	switch cut, moved := strings.CutPrefix(last.before+last.after, typed); {
	case typed == "" || now.Sub(last.at) > draftLife:
	case moved:
		// The end of the word at the cursor is left out, or a corrected 34 would come back as 334.
		if i := strings.IndexAny(cut, " ;,"); i >= 0 && strings.ContainsAny(cut[i:], ";,=") {
			rest = cut[i:]
		}
	case strings.HasPrefix(typed, last.before[:strings.LastIndexAny(last.before, " ;,=")+1]) && !strings.Contains(typed, last.after):
		rest = last.after
	}
	if len(d.texts) >= maxDrafts || d.texts == nil {
		d.texts = map[string]draft{}
	}
	if delete(d.texts, key); discord.Length(typed) <= discord.MaxChoiceText {
		d.texts[key] = draft{typed, rest, now}
	}
	return rest
}
