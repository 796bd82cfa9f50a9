package store

import (
	"errors"
	"testing"
	"time"

	"mechbot/internal/classroom/study"
	"mechbot/internal/redis/redisdb"
	"mechbot/internal/testing/redistest"
)

func TestStudyKeepsTheNewestAnswerReceivedInTime(t *testing.T) {
	t.Parallel()
	for _, url := range []string{redistest.Start(t), redistest.StartEmbedded(t)} {
		db, err := redisdb.Open(t.Context(), url)
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { _ = db.Close() })
		guild, closes := ForGuild(db, "1"), time.Now().Add(-time.Minute)
		session := &study.Session{ID: "2", Expires: closes.Add(time.Hour), Rounds: []study.Round{{Polls: []study.Poll{{Closes: closes}}}}}
		if err := guild.StartStudy(t.Context(), session, closes); err != nil {
			t.Fatal(err)
		}
		answer := func(interaction string, received time.Time) error {
			return guild.Study("2").Answer(t.Context(), study.Place{}, "3", study.Person{}, study.Entry{Interaction: interaction}, received)
		}
		const newest = "1000000000000000002" // a float cannot tell it from the one before
		for _, interaction := range []string{"5", newest, "1000000000000000001", "999999999999999999"} {
			if err := answer(interaction, closes.Add(-time.Millisecond)); err != nil {
				t.Fatal(err)
			}
		}
		if err := answer("1000000000000000003", closes); !errors.Is(err, ErrPollClosed) {
			t.Errorf("at the deadline: %v", err)
		}
		if entry, err := guild.Study("2").Entry(t.Context(), study.Place{}, "3"); err != nil || entry.Interaction != newest {
			t.Errorf("kept %+v, %v", entry, err)
		}
	}
}
