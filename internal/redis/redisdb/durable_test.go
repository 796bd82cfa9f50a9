package redisdb

import (
	"bufio"
	"fmt"
	"io"
	"io/fs"
	"log/slog"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/hibiken/asynq"
	"github.com/redis/go-redis/v9"

	"mechbot/internal/redis/snapshot"
	"mechbot/internal/testing/released"
)

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func connect(t testing.TB, url string) *redis.Client {
	t.Helper()
	db, err := Open(t.Context(), url)
	check(t, err)
	t.Cleanup(func() { _ = db.Close() })
	return db
}

func start(t testing.TB, dir string) (*Durable, *redis.Client) {
	t.Helper()
	d, err := StartDurable(dir, slog.New(slog.DiscardHandler))
	check(t, err)
	t.Cleanup(func() { _ = d.Close() })
	return d, connect(t, d.URL())
}

// onDisk is what a start would find if the power failed now.
func onDisk(t *testing.T, dir string) []snapshot.Entry {
	t.Helper()
	copied, err := StartCopy(dir)
	check(t, err)
	defer copied.Close()
	return contents(t, connect(t, copied.URL()))
}

func folderHolds(t *testing.T, dir, text string) bool {
	t.Helper()
	paths, _ := filepath.Glob(filepath.Join(dir, "*"))
	return slices.ContainsFunc(paths, func(path string) bool {
		data, _ := os.ReadFile(path)
		return strings.Contains(string(data), text)
	})
}

func contents(t *testing.T, db *redis.Client) (all []snapshot.Entry) {
	t.Helper()
	for entry, err := range snapshot.Entries(t.Context(), db, "*") {
		check(t, err)
		all = append(all, entry)
	}
	return all
}

func await(t *testing.T, what string, done func() bool) {
	t.Helper()
	for poll, giveUp := time.Tick(10*time.Millisecond), time.After(30*time.Second); !done(); {
		select {
		case <-poll:
		case <-giveUp:
			t.Fatal("gave up waiting for", what)
		}
	}
}

func TestEverythingSurvivesARestart(t *testing.T) {
	t.Parallel()
	ctx, dir := t.Context(), filepath.Join(t.TempDir(), "new")
	d, db := start(t, dir)
	db.Set(ctx, "flushed", 1, 0)
	db.FlushAll(ctx)
	db.MSet(ctx, "renamed", 1, "deleted", strings.Repeat("d", largeValue), "marked", valueMark+"x", "later", "old")
	db.HSet(ctx, "upload", "sheet", strings.Repeat("\xff", largeValue), "empty", "")
	db.SAdd(ctx, "set", "a", "b")
	db.ZAdd(ctx, "timers", redis.Z{Score: 1767225600123.5, Member: "round"})
	_, err := asynq.NewClientFromRedisClient(db).Enqueue(asynq.NewTask("solve", []byte("belt")))
	check(t, err)
	tx := db.Conn()
	check(t, tx.Do(ctx, "MULTI").Err())
	check(t, tx.Do(ctx, "SET", "later", "new").Err())
	db.Set(ctx, "between", 1, 0) // a save between a transaction's commands and its EXEC
	check(t, tx.Do(ctx, "EXEC").Err())
	db.Rename(ctx, "renamed", "name")
	db.Expire(ctx, "upload", time.Hour)
	check(t, db.Eval(ctx, "return redis.call('DEL', 'deleted')", nil).Err())
	want := contents(t, db)
	if diff := cmp.Diff(want, onDisk(t, dir), cmpopts.EquateApproxTime(time.Minute)); diff != "" {
		t.Error("while it runs:", diff)
	}
	check(t, d.Close())

	_, db = start(t, dir)
	if diff := cmp.Diff(want, contents(t, db), cmpopts.EquateApproxTime(time.Minute)); diff != "" {
		t.Error(diff)
	}
	jobs, err := asynq.NewInspectorFromRedisClient(db).ListPendingTasks("default")
	if err != nil || len(jobs) != 1 || string(jobs[0].Payload) != "belt" {
		t.Errorf("queued jobs: %v, %v", jobs, err)
	}
	paths, _ := filepath.Glob(filepath.Join(dir, "*"))
	for _, path := range append(paths, dir) {
		if info, err := os.Stat(path); err != nil || info.Mode().Perm()&0o077 != 0 && runtime.GOOS != "windows" {
			t.Errorf("%s is open to others: %v", path, err)
		}
	}
}

func TestKeysExpireWhileItIsDown(t *testing.T) {
	t.Parallel()
	f, _, err := openFolder(t.TempDir())
	check(t, err)
	now := time.Now()
	check(t, f.write([]snapshot.Entry{
		{Key: "past", Type: snapshot.String, Value: "an answer", Expires: now.Add(-time.Second)},
		{Key: "future", Type: snapshot.String, Expires: now.Add(time.Hour)},
	}))
	check(t, f.close())
	d, db := start(t, f.dir)
	if life := db.TTL(t.Context(), "future").Val(); db.Exists(t.Context(), "past").Val() != 0 || life > time.Hour+time.Second || life < 59*time.Minute {
		t.Errorf("keys %v, life %v", db.Keys(t.Context(), "*").Val(), life)
	}
	if check(t, d.Close()); folderHolds(t, f.dir, "an answer") {
		t.Error("an expired key is still on the disk")
	}
}

func TestARewriteLeavesNoTraceAndLosesNoWrite(t *testing.T) {
	t.Parallel()
	ctx, dir := t.Context(), t.TempDir()
	d, db := start(t, dir)
	check(t, db.MSet(ctx, "small", "a name", "large", strings.Repeat("a name", largeValue)).Err())
	check(t, db.Del(ctx, "small", "large").Err())
	var writing sync.WaitGroup
	writing.Go(func() {
		for i := range 100 {
			db.Set(ctx, fmt.Sprint("key", i), i, 0)
			db.BgRewriteAOF(ctx)
		}
	})
	await(t, "deleted values to leave the disk", func() bool { return !folderHolds(t, dir, "a name") })
	if writing.Wait(); len(onDisk(t, dir)) != 100 {
		t.Errorf("%d of 100 keys are on the disk", len(onDisk(t, dir)))
	}
	d.redis.turn.Lock()
	defer d.redis.turn.Unlock()
	before := len(d.redis.keyVersions())
	if d.redis.pruneVersions(); before != 102 || len(d.redis.keyVersions()) != 100 {
		t.Errorf("miniredis had the versions of %d keys, and now has %d", before, len(d.redis.keyVersions()))
	}
}

func bytesWritten(d *Durable) int64 {
	d.mu.Lock()
	defer d.mu.Unlock()
	stats := d.folder.file.Stats()
	return stats.TxStats.GetPageAlloc()
}

func TestAnIdleWorkerWritesNothingAndAnUploadIsWrittenOnce(t *testing.T) {
	t.Parallel()
	const size = 1 << 20
	d, db := start(t, t.TempDir())
	db.HSet(t.Context(), "upload", "sheet", strings.Repeat("x", size))
	db.Expire(t.Context(), "upload", time.Hour)
	before := bytesWritten(d)
	worker := asynq.NewServerFromRedisClient(db, asynq.Config{TaskCheckInterval: 5 * time.Millisecond, LogLevel: asynq.FatalLevel})
	check(t, worker.Start(asynq.NewServeMux()))
	defer worker.Shutdown()
	await(t, "polls and a heartbeat", func() bool {
		return db.Exists(t.Context(), "asynq:servers").Val() == 1 && d.redis.back.TotalCommands() > 200
	})
	if db.HSet(t.Context(), "upload", "sheet", strings.Repeat("x", size)); bytesWritten(d) != before {
		t.Error("it saved, though nothing changed")
	}
	if db.HSet(t.Context(), "upload", "decision", "yes"); bytesWritten(d) == before || bytesWritten(d) > before+size/4 {
		t.Errorf("a decision wrote %d bytes", bytesWritten(d)-before)
	}
}

func replace(old, with string) func(string) string {
	return func(s string) string { return strings.ReplaceAll(s, old, with) }
}

// damage is a change to one file of a folder. A nil edit deletes it.
type damage struct {
	file string
	edit func(string) string
}

func wantRefused(t *testing.T, dir, want string, c damage) {
	t.Helper()
	path, edited := filepath.Join(dir, c.file), ""
	data, err := os.ReadFile(path)
	check(t, err)
	check(t, os.Remove(path))
	if c.edit != nil {
		edited = c.edit(string(data))
		check(t, os.WriteFile(path, []byte(edited), 0o600))
	}
	for range 2 { // a refusal must not keep the lock
		if _, err := StartDurable(dir, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if after, _ := os.ReadFile(path); string(after) != edited {
		t.Errorf("%s: the file was overwritten", want)
	}
}

func TestRefusalsLeaveTheFolderAlone(t *testing.T) {
	t.Parallel()
	for want, c := range map[string]damage{
		"newer mechbot":  {versionName, replace(`"version":2`, `"version":3`)},
		versionName:      {versionName, nil},
		"is damaged":     {boltName, func(s string) string { return s[:3*4096] }},
		"it is empty":    {boltName, func(string) string { return "" }},
		"its checksum":   {boltName, replace("sheet", "sheep")},
		"does not match": {boltName, replace("xxx", "xxy")},
		boltName:         {boltName, nil},
	} {
		dir := t.TempDir()
		d, db := start(t, dir)
		db.Set(t.Context(), "sheet", strings.Repeat("x", largeValue), 0)
		if _, err := StartDurable(dir, nil); err == nil || !strings.Contains(err.Error(), "another mechbot is using it") {
			t.Fatal("a second user of the folder got", err)
		}
		check(t, d.Close())
		wantRefused(t, dir, want, c)
	}
}

func releasedFolder(t *testing.T, r released.Release) string {
	t.Helper()
	dir := t.TempDir()
	files, err := fs.Sub(r, "data")
	check(t, err)
	check(t, os.CopyFS(dir, files))
	return dir
}

func TestReleasedFolderIsMigratedWhole(t *testing.T) {
	t.Parallel()
	released.Each(t, func(t *testing.T, r released.Release) {
		dir := releasedFolder(t, r)
		version, want, err := folderAt(dir).read(filepath.Join(dir, boltName))
		if check(t, err); version != 1 {
			return
		}
		value := folderAt(dir).valueFiles()[0]
		for says, c := range map[string]damage{
			"cut short": {versionName, func(s string) string { return s[:len(s)-9] }}, "checksum": {versionName, replace("Kolkata", "Kolkatb")},
			"is damaged": {value, replace("a", "b")}, value: {value, nil}, versionName: {versionName, nil},
		} {
			wantRefused(t, releasedFolder(t, r), says, c)
		}

		check(t, os.WriteFile(filepath.Join(dir, boltName), []byte("from a migration that was cut short"), 0o600))
		f, _, err := openFolder(dir)
		check(t, err)
		check(t, f.close())
		version, got, err := f.read(f.path(boltName))
		if diff := cmp.Diff(want, got); err != nil || version != FolderVersion || diff != "" || f.valueFiles() != nil {
			t.Errorf("version %d, files %v: %v\n%s", version, f.valueFiles(), err, diff)
		}
		if _, err := f.readVersion1(); err == nil || !strings.Contains(err.Error(), "newer mechbot") {
			t.Errorf("the release's reader says: %v", err)
		}
	})
}

type logLines chan string

func (l logLines) Write(line []byte) (int, error) {
	l <- string(line)
	return len(line), nil
}

func TestAWriteThatCannotBeSavedIsRefusedAndUndone(t *testing.T) {
	t.Parallel()
	ctx, dir, lines := t.Context(), t.TempDir(), make(logLines, 8)
	d, err := StartDurable(dir, slog.New(slog.NewTextHandler(lines, nil)))
	check(t, err)
	defer func() { check(t, d.Close()) }()
	db := connect(t, d.URL())
	check(t, db.HSet(ctx, "answers", "ada", "old").Err())
	d.mu.Lock()
	d.folder.file.MaxSize = 1 // as a full disk
	d.mu.Unlock()
	large := strings.Repeat("x", 1<<20)
	if err := db.HSet(ctx, "answers", "ada", "new", "bo", large).Err(); err == nil {
		t.Error("a write was confirmed, and not saved")
	}
	if got := db.HGetAll(ctx, "answers").Val(); len(got) != 1 || got["ada"] != "old" {
		t.Errorf("%d answers are left, and Ada's is %q", len(got), got["ada"])
	}
	d.mu.Lock()
	d.folder.file.MaxSize = 0
	d.mu.Unlock()
	check(t, db.HSet(ctx, "answers", "bo", large).Err())
	if first, second := <-lines, <-lines; !strings.Contains(first, "cannot save") || !strings.Contains(second, "saved again") {
		t.Error(first, second)
	}
}

func TestAKilledProcessLosesNothingConfirmed(t *testing.T) {
	t.Parallel()
	const childFolder = "MECHBOT_TEST_CHILD_FOLDER"
	if dir := os.Getenv(childFolder); dir != "" {
		d, err := StartDurable(dir, slog.Default())
		check(t, err)
		fmt.Println(d.URL())
		_, _ = io.Copy(io.Discard, os.Stdin) // until killed, or the parent has gone
		return
	}
	ctx, dir := t.Context(), t.TempDir()
	child := exec.CommandContext(ctx, os.Args[0], "-test.run=^"+t.Name()+"$")
	child.Env = append(os.Environ(), childFolder+"="+dir)
	_, err := child.StdinPipe()
	check(t, err)
	out, err := child.StdoutPipe()
	check(t, err)
	check(t, child.Start())
	url, err := bufio.NewReader(out).ReadString('\n')
	check(t, err)
	if _, err := StartDurable(dir, nil); err == nil {
		t.Fatal("two processes share the folder")
	}
	db := connect(t, url)
	var confirmed atomic.Int64
	var writers sync.WaitGroup
	for range 4 {
		writers.Go(func() {
			for db.Eval(ctx, "redis.call('INCR', 'a') return redis.call('INCR', 'b')", nil).Err() == nil {
				confirmed.Add(1)
				db.BgRewriteAOF(ctx)
			}
		})
	}
	await(t, "some writes", func() bool { return confirmed.Load() > 50 })
	check(t, child.Process.Kill())
	_ = child.Wait()
	writers.Wait()
	_, after := start(t, dir)
	a, _ := after.Get(ctx, "a").Int64()
	if b, _ := after.Get(ctx, "b").Int64(); a != b || a < confirmed.Load() {
		t.Errorf("a = %d and b = %d, but they change together, and %d changes were confirmed", a, b, confirmed.Load())
	}
}
