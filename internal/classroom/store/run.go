package store

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"

	"github.com/redis/go-redis/v9"

	"mechbot/internal/discord"
	"mechbot/internal/marking/bulk"
	"mechbot/parsing"
)

// Ending is how a run ended. It is empty while the run is queued or going, and is set only once.
type Ending string

// The endings.
const (
	Finished  Ending = "finished" // it has a Report
	Cancelled Ending = "cancelled"
)

// Run is one marking of an upload.
type Run struct {
	hash
	ID    string
	guild Guild
}

// RunState is where a run stands.
type RunState struct {
	Upload    Upload
	Ending    Ending
	ReplyLost bool // Discord has refused its interaction's token
}

// Report is a run's outcome: a summary, or the fault in the TA's input, or neither after a fault of ours.
type Report struct {
	Summary string         `json:"summary,omitempty"` // markdown
	Fault   *parsing.Error `json:"fault,omitempty"`
	Command string         `json:"command,omitempty"` // that led to the fault
	Unclear *bulk.Unclear  `json:"unclear,omitempty"` // the columns, if the fault is a doubt about them
	Parts   int            `json:"parts,omitempty"`
	Reviews int            `json:"reviews,omitempty"`
}

// Review is an answer for a TA to settle.
type Review struct {
	Key      string `json:"key"`
	Name     string `json:"name"`
	Expected string `json:"expected,omitempty"`
	Typed    string `json:"typed"`
	Note     string `json:"note"`
	Students int    `json:"students"`

	Assignment string   `json:"assignment,omitempty"`
	Users      []string `json:"users,omitempty"` // who gave the answer, in an assignment
}

// Result is everything that a run leaves behind.
type Result struct {
	Report  Report
	Parts   [][]discord.File // the files of each message
	Reviews []Review
}

// Run names the run that an interaction started.
func (g Guild) Run(id string) Run { return Run{hash{g.db, g.prefix + "run:" + id}, id, g} }

// Start stores an upload under the run's own id, and records the run.
func (r Run) Start(ctx context.Context, s Submission) error {
	upload := r.guild.Upload(r.ID)
	if err := upload.Save(ctx, s); err != nil {
		return err
	}
	return r.Create(ctx, upload)
}

// Create records the run and renews its upload's life. It returns [ErrNotFound] if the upload has gone.
func (r Run) Create(ctx context.Context, upload Upload) error {
	if err := upload.mustHold(ctx, "order"); err != nil {
		return err
	}
	return r.write(ctx, func(p redis.Pipeliner) {
		p.HSet(ctx, r.key, "upload", upload.id)
		p.Expire(ctx, upload.key, GradingLife)
	})
}

// State returns where the run stands, or [ErrNotFound].
func (r Run) State(ctx context.Context) (RunState, error) {
	var stored struct {
		Upload    string `redis:"upload"`
		Ending    string `redis:"ending"`
		ReplyLost bool   `redis:"reply-lost"`
	}
	if err := r.db.HMGet(ctx, r.key, "upload", "ending", "reply-lost").Scan(&stored); err != nil {
		return RunState{}, fmt.Errorf("load a run: %w", err)
	}
	if stored.Upload == "" {
		return RunState{}, ErrNotFound
	}
	return RunState{r.guild.Upload(stored.Upload), Ending(stored.Ending), stored.ReplyLost}, nil
}

// LoseReply records that the run's token is dead, so that no later attempt uses it.
func (r Run) LoseReply(ctx context.Context) error {
	return r.write(ctx, func(p redis.Pipeliner) { p.HSet(ctx, r.key, "reply-lost", true) })
}

// Cancel ends the run unless it has ended, and returns the ending that holds.
// Cancelling an upload's first run deletes the upload, since no button then leads to it.
func (r Run) Cancel(ctx context.Context) (Ending, error) {
	state, err := r.State(ctx)
	if err != nil {
		return "", err
	}
	ending, err := r.end(ctx, Cancelled, nil)
	if ending == Cancelled && state.Upload.id == r.ID {
		err = r.db.Del(ctx, state.Upload.key).Err()
	}
	return ending, err
}

// Finish stores the result unless the run has ended, and returns the ending that holds.
func (r Run) Finish(ctx context.Context, result Result) (Ending, error) {
	result.Report.Parts, result.Report.Reviews = len(result.Parts), len(result.Reviews)
	fields := fieldList{}
	err := addField(&fields, "report", result.Report)
	for i, part := range result.Parts {
		err = errors.Join(err, addField(&fields, partField(i), part))
	}
	for i, review := range result.Reviews {
		err = errors.Join(err, addField(&fields, reviewField(i), review))
	}
	if err != nil {
		return "", fmt.Errorf("save a report: %w", err)
	}
	return r.end(ctx, Finished, fields)
}

// fieldList is names and values in turn, as go-redis takes a script's arguments.
type fieldList []any

func addField[T any](fields *fieldList, name string, value T) error {
	data, err := json.Marshal(value)
	*fields = append(*fields, name, data)
	return err
}

// endScript lets one of Cancel and Finish win, and never stores half a result, or one for a deleted run.
const endScript = `
if redis.call('EXISTS', KEYS[1]) == 0 then return 'cancelled' end
if redis.call('HSETNX', KEYS[1], 'ending', ARGV[1]) == 1 then
	for i = 3, #ARGV, 2 do redis.call('HSET', KEYS[1], ARGV[i], ARGV[i+1]) end
	redis.call('EXPIRE', KEYS[1], ARGV[2])
end
return redis.call('HGET', KEYS[1], 'ending')`

func (r Run) end(ctx context.Context, ending Ending, fields fieldList) (Ending, error) {
	args := append(fieldList{string(ending), int(GradingLife.Seconds())}, fields...)
	holds, err := r.db.Eval(ctx, endScript, []string{r.key}, args...).Text()
	if err != nil {
		return "", fmt.Errorf("end a run: %w", err)
	}
	return Ending(holds), nil
}

func partField(n int) string   { return "part:" + strconv.Itoa(n) }
func pickField(n int) string   { return "pick:" + strconv.Itoa(n) }
func reviewField(n int) string { return "review:" + strconv.Itoa(n) }

// Report returns a finished run's report, with every [Run.Pick] so far in its columns, or [ErrNotFound].
func (r Run) Report(ctx context.Context) (Report, error) {
	report, err := decode[Report]("a report", r.db.HGet(ctx, r.key, "report"))
	if err != nil || report.Unclear == nil {
		return report, err
	}
	fields, err := r.db.HGetAll(ctx, r.key).Result()
	if err != nil {
		return Report{}, fmt.Errorf("load a run's picks: %w", err)
	}
	for i := range report.Unclear.Columns {
		if pick, ok := fields[pickField(i)]; ok {
			report.Unclear.Columns[i].Pick = pick
		}
	}
	return report, nil
}

// Pick records what a TA says that a column holds.
func (r Run) Pick(ctx context.Context, column int, pick string) error {
	return r.write(ctx, func(p redis.Pipeliner) { p.HSet(ctx, r.key, pickField(column), pick) })
}

// Part returns the files of a report's message n, counted from 0, or [ErrNotFound].
func (r Run) Part(ctx context.Context, n int) ([]discord.File, error) {
	return decode[[]discord.File]("a report's files", r.db.HGet(ctx, r.key, partField(n)))
}

// Review returns the answer under review n, counted from 0, or [ErrNotFound].
func (r Run) Review(ctx context.Context, n int) (Review, error) {
	return decode[Review]("a review", r.db.HGet(ctx, r.key, reviewField(n)))
}
