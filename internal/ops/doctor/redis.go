package doctor

import (
	"context"
	"fmt"
	"strconv"

	"github.com/redis/go-redis/v9"
)

const (
	// The queue's scripts and the timers use commands that came with 6.2.
	leastMajor, leastMinor = 6, 2
	// nearlyFull is the share of maxmemory that leaves little room for an upload.
	nearlyFull = 0.9

	mendPersistence = "Set appendonly yes and appendfsync always, first with CONFIG SET and then in redis.conf, or in the host's control panel."
	mendEviction    = "Set maxmemory-policy noeviction in redis.conf and restart Redis, or set it in the host's control panel."
)

// checkServer prefers INFO to CONFIG, which hosts often forbid. What either withholds is left empty.
func checkServer(ctx context.Context, db *redis.Client) []Finding {
	info := db.InfoMap(ctx).Val()
	fsync := db.ConfigGet(ctx, "appendfsync").Val()["appendfsync"]
	return []Finding{checkVersion(info["Server"]["redis_version"]), checkPersistence(info["Persistence"], fsync), checkEviction(info["Memory"])}
}

func checkVersion(version string) Finding {
	mend := fmt.Sprintf("Use Redis %d.%d or later.", leastMajor, leastMinor)
	var major, minor int
	if _, err := fmt.Sscanf(version, "%d.%d", &major, &minor); err != nil {
		return Finding{Warn, "redis", "it answers, but does not tell its version", mend}
	}
	if major < leastMajor || major == leastMajor && minor < leastMinor {
		return Finding{Fail, "redis", "version " + version + " is too old", mend}
	}
	return Finding{OK, "redis", "version " + version, ""}
}

func checkPersistence(info map[string]string, fsync string) Finding {
	switch {
	case info["aof_last_write_status"] == "err" || info["rdb_last_bgsave_status"] == "err":
		return Finding{Fail, "persistence", "Redis's last write to its disk failed", "Free some space on that disk, and read Redis's log."}
	case info["aof_enabled"] == "0":
		return Finding{Fail, "persistence", "there is no append-only file, so a crash loses everything since the last snapshot", mendPersistence}
	case fsync == "":
		return Finding{Warn, "persistence", "this Redis forbids CONFIG, so how often it syncs to disk is unknown", "Check in the host's control panel that every write goes to an append-only file."}
	case info["aof_enabled"] == "":
		return Finding{Warn, "persistence", "this Redis does not tell whether it has an append-only file", mendPersistence}
	case fsync != "always":
		return Finding{Warn, "persistence", "appendfsync is " + fsync + ", so a power cut can lose answers that were just confirmed", mendPersistence}
	}
	return Finding{OK, "persistence", "every write is on disk before it is confirmed", ""}
}

func checkEviction(info map[string]string) Finding {
	used, _ := strconv.ParseFloat(info["used_memory"], 64)
	limit, _ := strconv.ParseFloat(info["maxmemory"], 64)
	switch policy := info["maxmemory_policy"]; {
	case policy == "":
		return Finding{Warn, "eviction", "this Redis does not tell its policy", mendEviction}
	case policy != "noeviction":
		return Finding{Fail, "eviction", "the policy " + policy + " drops jobs and submissions when memory is full", mendEviction}
	case limit > 0 && used > nearlyFull*limit:
		return Finding{Fail, "eviction", fmt.Sprintf("memory is %.0f%% full, and a full Redis refuses all work", 100*used/limit), "Raise maxmemory."}
	}
	return Finding{OK, "eviction", "off", ""}
}
