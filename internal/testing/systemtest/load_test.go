//go:build linux

package systemtest

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/redis/redisdb"
	"mechbot/internal/testing/proctest"
)

// load is one bot, one worker and Redis, each a process of its own.
type load struct {
	*system
	bot, worker *proctest.Process
	asked       int // so that no problem comes twice
}

// BenchmarkLoad measures everything on the docs' page of measurements but marking, in one run:
//
//	go test ./internal/testing/systemtest -run XXX -bench Load -benchtime 1x
func BenchmarkLoad(b *testing.B) {
	l := &load{system: newSystem(b, "--appendfsync", "always")}
	l.bot, l.worker = l.startBot(), l.startWorker()
	l.oneByOne(5)

	var baseline, single, burst float64
	b.Run("baseline", func(b *testing.B) {
		baseline = matplotlib(b)
		b.ReportMetric(1000*baseline, "median-ms")
	})
	b.Run("idle", l.idle)
	b.Run("one", func(b *testing.B) {
		times := l.oneByOne(100)
		single = percentile(times, 0.5)
		b.ReportMetric(1000*single, "median-ms")
		b.ReportMetric(1000*percentile(times, 0.95), "p95-ms")
		b.ReportMetric(baseline/single, "×baseline")
	})
	b.Run("300-at-once", func(b *testing.B) {
		var slowestAck time.Duration
		burst, slowestAck = l.atOnce(300)
		b.ReportMetric(burst, "s")
		b.ReportMetric(300*baseline/burst, "×baseline-rate")
		b.ReportMetric(float64(slowestAck.Milliseconds()), "slowest-ack-ms")
	})
	b.Run("3000", func(b *testing.B) {
		var total float64
		before, stored := l.cpuTimes(b), l.redisInfo(b, "used_memory")
		defer func() {
			for name, after := range l.cpuTimes(b) {
				b.ReportMetric(float64((after-before[name]).Milliseconds())/3000, name+"-cpu-ms/command")
			}
			b.ReportMetric((l.redisInfo(b, "used_memory")-stored)/3000, "redis-bytes/command")
		}()
		for wave := range 10 {
			seconds, _ := l.atOnce(300)
			if total += seconds; wave == 0 {
				b.ReportMetric(megabytes(b, l.worker, "VmHWM"), "worker-peak-MB-at-first")
				b.ReportMetric(megabytes(b, l.bot, "VmHWM"), "bot-peak-MB-at-first")
			}
		}
		b.ReportMetric(total, "s")
		b.ReportMetric(total/burst, "×300")
		b.ReportMetric(megabytes(b, l.worker, "VmHWM"), "worker-peak-MB")
		b.ReportMetric(megabytes(b, l.bot, "VmHWM"), "bot-peak-MB")
	})
	b.Run("with-latency", func(b *testing.B) {
		l.discord.SetLatency(100 * time.Millisecond)
		l.discord.SetUploadLatency(time.Second)
		defer l.discord.SetLatency(0)
		defer l.discord.SetUploadLatency(0)
		b.ReportMetric(1000*l.untilAnswer(), "answer-ms")
		seconds, slowestAck := l.atOnce(300)
		b.ReportMetric(seconds, "300-at-once-s")
		b.ReportMetric(float64(slowestAck.Milliseconds()), "slowest-answer-ms")
		b.ReportMetric(megabytes(b, l.worker, "VmHWM"), "worker-peak-MB")
	})
	b.Run("one-beside-100000-rows", func(b *testing.B) {
		times := l.besideMarking(100_000)
		b.ReportMetric(1000*percentile(times, 0.5), "median-ms")
		b.ReportMetric(1000*percentile(times, 0.95), "p95-ms")
		b.ReportMetric(percentile(times, 0.5)/single, "×idle")
		b.ReportMetric(megabytes(b, l.worker, "VmHWM"), "worker-peak-MB")
	})
	b.Run("worker-killed", func(b *testing.B) { b.ReportMetric(l.afterKill(), "s") })
	if violations := l.discord.Violations(); len(violations) > 0 {
		b.Errorf("%d violations, first %v", len(violations), violations[0])
	}
}

func percentile(values []float64, share float64) float64 {
	return slices.Sorted(slices.Values(values))[int(share*float64(len(values)-1))]
}

// matplotlib returns the median seconds of the baseline, on Debian's python3-numpy and python3-matplotlib.
func matplotlib(b *testing.B) float64 {
	output, err := exec.CommandContext(b.Context(), "/usr/bin/python3", "baseline.py", "15").Output()
	if err != nil {
		b.Fatalf("the baseline needs Debian's python3-numpy and python3-matplotlib: %v", err)
	}
	var times []float64
	for line := range strings.FieldsSeq(string(output)) {
		seconds, _ := strconv.ParseFloat(line, 64)
		times = append(times, seconds)
	}
	return percentile(times, 0.5)
}

func (l *load) must(err error) {
	l.Helper()
	if err != nil {
		l.Error(err)
	}
}

// one returns the seconds from a command to its posted pictures. It first waits a
// random moment, so as to find the worker idle.
func (l *load) one() float64 {
	l.asked++
	user := l.student(l.asked)
	time.Sleep(time.Duration(30+rand.IntN(50)) * time.Millisecond)
	started := time.Now()
	_, err := l.solve(user, shaftProblem(l.asked))
	l.must(err)
	return time.Since(started).Seconds()
}

// untilAnswer returns the seconds until a student can read the answer's sentence.
func (l *load) untilAnswer() float64 {
	started := time.Now()
	asked := l.acked(l.student(0).Command(shaftProblem(0)))
	_, err := asked.Wait(l.ctx, func(m localdiscord.Message) bool { return strings.Contains(m.Content, "mm shaft") })
	seconds := time.Since(started).Seconds()
	l.must(err)
	l.wantPictures(asked, nil)
	return seconds
}

func (l *load) oneByOne(n int) (times []float64) {
	for range n {
		times = append(times, l.one())
	}
	return times
}

func (l *load) atOnce(n int) (seconds float64, slowestAck time.Duration) {
	acks, errs := make([]time.Duration, n), make([]error, n)
	var students sync.WaitGroup
	started := time.Now()
	for i := range n {
		l.asked++
		user, problem := l.student(l.asked), shaftProblem(l.asked)
		students.Go(func() {
			var ack localdiscord.Ack
			ack, errs[i] = l.solve(user, problem)
			acks[i] = ack.Latency
		})
	}
	students.Wait()
	l.must(errors.Join(errs...))
	return time.Since(started).Seconds(), slices.Max(acks)
}

func (l *load) besideMarking(rows int) (times []float64) {
	random, sheet := rand.New(rand.NewPCG(1, 1)), []byte("Student ID,F1_A,F2_A,R1,R2,M,T,Te,d")
	for row := range rows {
		sheet = fmt.Appendf(sheet, "\n%06d", row)
		for _, value := range []float64{330, 66, 219.96, 192.08, 65.988, 33, 104.34, 19.893} {
			if random.Float64() < 0.3 {
				value *= 1.05 + random.Float64()
			}
			sheet = fmt.Appendf(sheet, ",%.4g", value)
		}
	}
	ta := l.discord.User(localdiscord.Profile{Name: "ta", Permissions: discordgo.PermissionManageMessages})
	course := "/shaft bearings: 0, 850 pulleys: A at=300 d=250 ratio=5 angle=45; C at=700 d=300 tight=270 slack=50 angle=180 sy: 310 su: 500 kb: 1.5 keyway: true"
	marking, err := ta.CommandWith("/grade", map[string]string{"problem": course}, localdiscord.File{Name: "class.csv", Data: sheet})
	if err != nil {
		l.Error(err)
		return []float64{0}
	}
	marked := make(chan error, 1)
	go func() {
		_, err := marking.Wait(l.ctx, func(m localdiscord.Message) bool { return len(m.Files) > 0 })
		marked <- err
	}()
	for len(marked) == 0 {
		times = append(times, l.one())
	}
	l.must(<-marked)
	return times
}

// afterKill kills the only worker while Discord keeps its post waiting, and starts another, as a supervisor would.
func (l *load) afterKill() float64 {
	l.discord.Fail(localdiscord.Fault{Route: localdiscord.RouteEditReply, Status: 503, Times: 1000})
	posts := l.discord.Count(localdiscord.RouteEditReply)
	answered := make(chan error)
	go func() {
		_, err := l.solve(l.student(0), shaftProblem(0))
		answered <- err
	}()
	l.must(l.discord.WaitCount(l.ctx, localdiscord.RouteEditReply, posts+1))
	l.worker.Kill()
	killed := time.Now()
	l.discord.ClearFaults()
	l.worker = l.startWorker()
	l.must(<-answered)
	return time.Since(killed).Seconds()
}

func (l *load) processes() map[string]*proctest.Process {
	return map[string]*proctest.Process{"bot": l.bot, "worker": l.worker, "redis": l.redis.Process}
}

func (l *load) cpuTimes(b *testing.B) map[string]time.Duration {
	times := map[string]time.Duration{}
	for name, p := range l.processes() {
		times[name] = cpuTime(b, p)
	}
	return times
}

func (l *load) redisInfo(b *testing.B, field string) float64 {
	db, err := redisdb.Open(l.ctx, l.redis.URL)
	if err != nil {
		b.Fatal(err)
	}
	defer func() { _ = db.Close() }()
	return number(b, field+`:(\d+)`, db.Info(l.ctx).Val())
}

func (l *load) idle(b *testing.B) {
	const rest, commands = 10 * time.Second, "total_commands_processed"
	before, commandsBefore := l.cpuTimes(b), l.redisInfo(b, commands)
	time.Sleep(rest)
	for name, p := range l.processes() {
		b.ReportMetric(100*float64(cpuTime(b, p)-before[name])/float64(rest), name+"-%core")
		b.ReportMetric(megabytes(b, p, "VmRSS"), name+"-MB")
	}
	b.ReportMetric((l.redisInfo(b, commands)-commandsBefore)/rest.Seconds(), "redis-commands/s")
}

func number(b *testing.B, pattern, text string) float64 {
	m := regexp.MustCompile(pattern).FindStringSubmatch(text)
	if m == nil {
		b.Fatalf("no %s in %s", pattern, text)
	}
	value, _ := strconv.ParseFloat(m[1], 64)
	return value
}

func proc(b *testing.B, p *proctest.Process, file string) string {
	data, err := os.ReadFile(fmt.Sprintf("/proc/%d/%s", p.ID(), file))
	if err != nil {
		b.Fatal(err)
	}
	return string(data)
}

func megabytes(b *testing.B, p *proctest.Process, field string) float64 {
	return number(b, field+`:\s+(\d+) kB`, proc(b, p, "status")) * 1024 / 1e6
}

// cpuTime adds the user and system times, which Linux counts in hundredths of a second.
func cpuTime(b *testing.B, p *proctest.Process) time.Duration {
	stat := proc(b, p, "stat")
	return time.Duration(number(b, `\) (?:\S+ ){11}(\d+)`, stat)+number(b, `\) (?:\S+ ){12}(\d+)`, stat)) * 10 * time.Millisecond
}
