package redisdb_test

import (
	"strings"
	"testing"
	"time"

	"mechbot/internal/redis/redisdb"
	"mechbot/internal/testing/redistest"
)

func TestErrorsNameTheSettingAndHideThePassword(t *testing.T) {
	t.Parallel()
	_, address, _ := strings.Cut(redistest.Start(t), "@")
	_, embedded, _ := strings.Cut(redistest.StartEmbedded(t), "@")
	for url, want := range map[string]string{
		"":                                     "not set",
		address:                                "not a Redis address",
		"http://:secret@" + address:            "not a Redis address",
		"redis://:secret%zz@" + address:        "not a Redis address",
		"redis://:secret/x@" + address:         "not a Redis address",
		"redis://" + address + "#secret@x":     "not a Redis address",
		"redis://" + address + "?secret@x":     "not a Redis address",
		"redis://" + address + "/secret":       "not a Redis address",
		"redis://:secret@" + address:           "another user name or password",
		"redis://" + address:                   "another user name or password",
		"redis://" + embedded:                  "another user name or password",
		"unix://:secret@" + t.TempDir() + "/s": "cannot use the Redis",
	} {
		_, err := redisdb.Open(t.Context(), url)
		if err == nil || !strings.HasPrefix(err.Error(), "REDIS_URL") || !strings.Contains(err.Error(), want) ||
			strings.Contains(err.Error(), "secret") {
			t.Errorf("%q gave %v, want %q", url, err, want)
		}
	}
}

func TestEmbeddedKeysExpireInRealTime(t *testing.T) {
	t.Parallel()
	db, err := redisdb.Open(t.Context(), redistest.StartEmbedded(t))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = db.Close() }()
	for key, life := range map[string]time.Duration{"brief": 200 * time.Millisecond, "lasting": time.Minute} {
		if err := db.Set(t.Context(), key, 1, life).Err(); err != nil {
			t.Fatal(err)
		}
	}
	poll, giveUp := time.Tick(10*time.Millisecond), time.After(20*time.Second)
	for db.Exists(t.Context(), "brief").Val() == 1 {
		select {
		case <-poll:
		case <-giveUp:
			t.Fatal("the key never expired")
		}
	}
	if db.Exists(t.Context(), "lasting").Val() != 1 {
		t.Error("a key expired early")
	}
}
