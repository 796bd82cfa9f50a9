package jobs

// The scripts of this package work on asynq's own keys, so its version is pinned, and TestAsynqKeyLayout
// fails if they move. Our keys stand beside them, and our fields in a task's hash, which go when it goes.

// prefix starts the name of each of a lane's keys. A script is given it as KEYS[1].
func (l Lane) prefix() string { return "asynq:{" + string(l) + "}:" }

// luaKeys starts every script.
const luaKeys = `
local pending, active, scheduled, retry = KEYS[1]..'pending', KEYS[1]..'active', KEYS[1]..'scheduled', KEYS[1]..'retry'
local asynqLeases, ours = KEYS[1]..'lease', KEYS[1]..'mechbot:v1:'
local function task(id) return KEYS[1]..'t:'..id end
local function depth()
	return redis.call('LLEN', pending) + redis.call('LLEN', active) + redis.call('ZCARD', scheduled) + redis.call('ZCARD', retry)
end
local function millis()
	local time = redis.call('TIME')
	return tonumber(time[1]) * 1000 + math.floor(tonumber(time[2]) / 1000)
end
local releasedField, lostField = '` + releasedField + `', '` + lostField + `'
`

const (
	releasedField = "mechbot:v1:released" // set once a held job may run
	lostField     = "mechbot:v1:lost"     // how often the job has been taken from a silent worker
)
