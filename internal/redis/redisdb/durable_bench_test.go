package redisdb

import (
	"context"
	"os"
	"strconv"
	"strings"
	"testing"
	"time"
)

// BenchmarkSave saves one more decision on a 25 MiB upload among many keys, while a client times its commands.
func BenchmarkSave(b *testing.B) {
	for _, keys := range []int{1000, 20000, 100000} {
		b.Run(strconv.Itoa(keys), func(b *testing.B) {
			d, db := start(b, b.TempDir())
			for i := range keys {
				key := "problem:" + strconv.Itoa(i)
				check(b, d.redis.data.Set(key, strings.Repeat("p", 200)))
				d.redis.data.SetTTL(key, time.Hour)
			}
			d.redis.watch()
			check(b, d.save())
			ctx, stop := context.WithCancel(b.Context())
			defer stop()
			slowest := make(chan time.Duration, 1)
			go func() {
				var worst time.Duration
				for tick := time.Tick(time.Millisecond); ctx.Err() == nil; <-tick {
					began := time.Now()
					db.Get(ctx, "problem:0")
					worst = max(worst, time.Since(began))
				}
				slowest <- worst
			}()
			check(b, db.HSet(ctx, "upload", "sheet", strings.Repeat("\xff", 25<<20)).Err())
			check(b, d.save())
			for b.Loop() {
				check(b, db.HIncrBy(ctx, "upload", "decisions", 1).Err())
				check(b, d.save())
			}
			stop()
			file, err := os.Stat(d.folder.path(dataFile))
			check(b, err)
			b.ReportMetric(float64(file.Size())/1e6, "MB-written/op")
			b.ReportMetric((<-slowest).Seconds()*1000, "ms-slowest-command")
		})
	}
}
