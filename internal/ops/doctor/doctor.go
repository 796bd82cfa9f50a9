// Package doctor checks an installation, and says how to mend what is wrong. It changes nothing, and posts only when asked.
package doctor

import (
	"context"
	"errors"
	"fmt"
	"time"

	"mechbot/internal/redis/presence"
	"mechbot/internal/redis/redisdb"
)

const patience = 10 * time.Second

// Verdict is how a check came out.
type Verdict string

// The verdicts. Warn is a lesser risk, or something that could not be checked.
const (
	OK   Verdict = "ok"
	Warn Verdict = "warn"
	Fail Verdict = "FAIL"
)

// Finding is the outcome of one check.
type Finding struct {
	Verdict Verdict
	Check   string
	Found   string
	Mend    string // empty for OK
}

// Config is the installation's settings. DataDir counts only without a RedisURL.
type Config struct {
	Token, APIURL     string
	RedisURL, DataDir string
	Servers           []string // that the bot is limited to

	Server string // whose channels to check; optional
	PostIn string // a channel of Server, by name or id, for a test message; optional
}

// Examine runs every check that it can reach. It never connects to Discord's gateway, whose sessions are rationed.
func Examine(ctx context.Context, cfg Config) []Finding {
	findings := checkDiscord(ctx, cfg)
	if cfg.RedisURL == "" {
		return append(findings, checkFolder(cfg.DataDir)...)
	}
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	db, err := redisdb.Open(ctx, cfg.RedisURL)
	if err != nil {
		return append(findings, Finding{Fail, "redis", err.Error(), "Start Redis or correct REDIS_URL; the other checks need it."})
	}
	defer func() { _ = db.Close() }()
	findings = append(findings, checkServer(ctx, db)...)
	workers, err := presence.Workers(ctx, db)
	if err != nil {
		return append(findings, Finding{Fail, "workers", err.Error(), "Let REDIS_URL's user run SCAN and read mechbot's keys."})
	}
	return append(findings, checkWorkers(workers, presence.Fingerprint(cfg.Token)))
}

// checkWorkers takes the workers by their token's fingerprint, and that of the doctor's own token.
func checkWorkers(workers map[string]int, own string) Finding {
	const mend = "Give every worker the bot's DISCORD_TOKEN, and restart it."
	alive := 0
	for _, count := range workers {
		alive += count
	}
	without := workers[""]
	switch other := alive - without - workers[own]; {
	case alive == 0:
		return Finding{Fail, "workers", "none is alive, so no problem gets solved", "Start mechbot worker with this REDIS_URL. If one is running, read its log."}
	case without == alive:
		return Finding{Fail, "workers", fmt.Sprintf("%d alive, none with a token, so study sessions and assignments stand still", alive), mend}
	case own != "" && other > 0:
		return Finding{Fail, "workers", fmt.Sprintf("%d alive, %d with another token than this DISCORD_TOKEN", alive, other), mend}
	case without > 0:
		return Finding{Warn, "workers", fmt.Sprintf("%d alive, %d without the token that study sessions and assignments need", alive, without), mend}
	}
	return Finding{OK, "workers", fmt.Sprintf("%d alive, with a token", alive), ""}
}

// checkFolder judges by the folder alone: only its own process can reach an embedded Redis.
func checkFolder(dir string) []Finding {
	const start = "Start mechbot serve. If it is running, give its folder with --data or MECHBOT_DATA, or set its REDIS_URL."
	saved, err := redisdb.StartCopy(dir)
	if errors.Is(err, redisdb.ErrNoFolder) {
		return []Finding{{Fail, "redis", "REDIS_URL is not set; " + err.Error(), start}}
	}
	if err != nil {
		return []Finding{{Fail, "redis", err.Error(), "Run this as the folder's owner. If the folder is damaged, move it aside and run mechbot restore."}}
	}
	saved.Close()
	workers := Finding{Fail, "workers", "no mechbot is running on this folder", start}
	if redisdb.FolderInUse(dir) {
		workers = Finding{OK, "workers", "mechbot serve is running on this folder, with a worker of its own", ""}
	}
	return []Finding{
		{OK, "redis", "embedded; the data folder " + dir + " is whole", ""},
		{OK, "persistence", "every change is on the disk before it is confirmed", ""},
		{OK, "eviction", "the embedded Redis never evicts", ""},
		workers,
	}
}
