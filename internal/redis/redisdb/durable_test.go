package redisdb

import (
	"bufio"
	"fmt"
	"io"
	"log/slog"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/hibiken/asynq"
	"github.com/redis/go-redis/v9"

	"mechbot/internal/redis/snapshot"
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

// start gives a Durable that saves only when the test says so.
func start(t testing.TB, dir string) (*Durable, *redis.Client) {
	t.Helper()
	d, err := load(dir)
	check(t, err)
	d.stopSaving = func() {}
	t.Cleanup(func() { _ = d.Close() })
	return d, connect(t, d.URL())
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
	check(t, d.save())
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
	check(t, d.save()) // between a transaction's commands and its EXEC
	check(t, tx.Do(ctx, "EXEC").Err())
	db.Rename(ctx, "renamed", "name")
	db.Expire(ctx, "upload", time.Hour)
	check(t, db.Eval(ctx, "return redis.call('DEL', 'deleted')", nil).Err())
	want := contents(t, db)
	check(t, d.Close())

	d, db = start(t, dir)
	if diff := cmp.Diff(want, contents(t, db), cmpopts.EquateApproxTime(time.Minute)); diff != "" {
		t.Error(diff)
	}
	jobs, err := asynq.NewInspectorFromRedisClient(db).ListPendingTasks("default")
	if err != nil || len(jobs) != 1 || string(jobs[0].Payload) != "belt" {
		t.Errorf("queued jobs: %v, %v", jobs, err)
	}
	if files := d.folder.valueFiles(); len(files) != 2 {
		t.Errorf("want the files of the sheet and the marked value, got %v", files)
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
	f, err := lockFolder(t.TempDir())
	check(t, err)
	now := time.Now()
	check(t, f.save(map[string]snapshot.Entry{
		"past":   {Key: "past", Type: snapshot.String, Value: "an answer", Expires: now.Add(-time.Second)},
		"future": {Key: "future", Type: snapshot.String, Expires: now.Add(time.Hour)},
	}))
	check(t, f.lock.Unlock())
	d, db := start(t, f.dir)
	if life := db.TTL(t.Context(), "future").Val(); db.Exists(t.Context(), "past").Val() != 0 || life > time.Hour+time.Second || life < 59*time.Minute {
		t.Errorf("keys %v, life %v", db.Keys(t.Context(), "*").Val(), life)
	}
	check(t, db.Set(t.Context(), "brief", "an answer", 300*time.Millisecond).Err())
	await(t, "expired keys to leave the disk", func() bool {
		check(t, d.save())
		data, err := os.ReadFile(f.path(dataFile))
		return err == nil && !strings.Contains(string(data), "an answer")
	})
}

func TestAnIdleWorkerWritesNothingAndAnUploadIsWrittenOnce(t *testing.T) {
	t.Parallel()
	d, db := start(t, t.TempDir())
	db.HSet(t.Context(), "upload", "sheet", strings.Repeat("x", largeValue))
	db.Expire(t.Context(), "upload", time.Hour)
	check(t, d.save())
	worker := asynq.NewServerFromRedisClient(db, asynq.Config{TaskCheckInterval: 5 * time.Millisecond, LogLevel: asynq.FatalLevel})
	check(t, worker.Start(asynq.NewServeMux()))
	defer worker.Shutdown()
	await(t, "polls and a heartbeat", func() bool {
		return db.Exists(t.Context(), "asynq:servers").Val() == 1 && d.redis.back.TotalCommands() > 200
	})
	db.HSet(t.Context(), "upload", "sheet", strings.Repeat("x", largeValue))
	if d.refresh(); d.unsaved {
		t.Error("a save is due, though nothing changed")
	}
	path := d.folder.path(d.folder.valueFiles()[0])
	before, _ := os.Stat(path)
	db.HSet(t.Context(), "upload", "decision", "yes")
	check(t, d.save())
	if after, _ := os.Stat(path); !os.SameFile(before, after) {
		t.Error("the sheet was written again")
	}
}

func TestRefusalsLeaveTheFolderAlone(t *testing.T) {
	t.Parallel()
	sheet := strings.Repeat("x", largeValue)
	replace := func(old, with string) func(string) string {
		return func(s string) string { return strings.Replace(s, old, with, 1) }
	}
	for want, c := range map[string]struct {
		file string
		edit func(string) string // nil deletes the file
	}{
		"newer mechbot": {dataFile, replace(`"version":1`, `"version":2`)},
		"cut short":     {dataFile, func(s string) string { return s[:len(s)-9] }},
		"is empty":      {dataFile, func(string) string { return "" }},
		"checksum":      {dataFile, replace("sheet", "sheep")},
		"is damaged":    {valueName([]byte(sheet)), replace("x", "y")},
		"value-":        {valueName([]byte(sheet)), nil},
		dataFile:        {dataFile, nil},
	} {
		dir := t.TempDir()
		d, db := start(t, dir)
		db.Set(t.Context(), "sheet", sheet, 0)
		if _, err := StartDurable(dir, nil); err == nil || !strings.Contains(err.Error(), "another mechbot is using it") {
			t.Fatal("a second user of the folder got", err)
		}
		check(t, d.Close())
		path, edited := d.folder.path(c.file), ""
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
}

type logLines chan string

func (l logLines) Write(line []byte) (int, error) {
	l <- string(line)
	return len(line), nil
}

func TestAFailedSaveIsLoggedAndRetried(t *testing.T) {
	t.Parallel()
	dir, lines := t.TempDir(), make(logLines, 8)
	d, err := StartDurable(dir, slog.New(slog.NewTextHandler(lines, nil)))
	check(t, err)
	db, obstacle := connect(t, d.URL()), d.folder.path(tempFile)
	check(t, os.Mkdir(obstacle, 0o700))
	db.Set(t.Context(), "kept", 1, 0)
	first := <-lines
	check(t, os.Remove(obstacle))
	if second := <-lines; !strings.Contains(first, "cannot save") || !strings.Contains(second, "saved again") {
		t.Error(first, second)
	}
	check(t, os.Mkdir(obstacle, 0o700))
	db.Del(t.Context(), "kept")
	if err := d.Close(); err == nil || !strings.Contains(err.Error(), "are lost") {
		t.Error("a failed last save gave", err)
	}
	if _, db := start(t, dir); db.Get(t.Context(), "kept").Val() != "1" {
		t.Error("the retried save is not on disk")
	}
}

func TestAKilledProcessLeavesWholeChangesAndNoLock(t *testing.T) {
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
	go func() {
		for err := error(nil); err == nil; {
			err = db.Eval(ctx, "for i = 1, 50 do redis.call('INCR', 'a') end return redis.call('INCRBY', 'b', 50)", nil).Err()
			_, _ = db.TxPipelined(ctx, func(p redis.Pipeliner) error { p.Incr(ctx, "a"); p.Incr(ctx, "b"); return nil })
		}
	}()
	await(t, "a save", func() bool {
		data, _ := os.ReadFile(filepath.Join(dir, dataFile))
		return strings.Contains(string(data), `"key":"a"`)
	})
	check(t, child.Process.Kill())
	_ = child.Wait()
	_, after := start(t, dir)
	if a, b := after.Get(ctx, "a").Val(), after.Get(ctx, "b").Val(); a == "" || a != b {
		t.Errorf("a = %q and b = %q, but they only ever change together", a, b)
	}
}
