package redistest_test

import (
	"runtime"
	"strings"
	"sync"
	"testing"

	"mechbot/internal/testing/redistest"
)

type fatalCatcher struct {
	testing.TB
	failed bool
}

func (c *fatalCatcher) Fatalf(string, ...any) {
	c.failed = true
	runtime.Goexit()
}

func TestWithoutRedisServerOnlyCIFails(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	for ci, wantFailure := range map[string]bool{"true": true, "": false} {
		t.Setenv("CI", ci)
		catcher := &fatalCatcher{TB: t}
		var url string
		var start sync.WaitGroup
		start.Go(func() { url = redistest.Start(catcher) })
		start.Wait()
		if catcher.failed != wantFailure || strings.Contains(url, "@127.0.0.1:") == wantFailure {
			t.Errorf("CI=%q: failed %t, URL %q", ci, catcher.failed, url)
		}
	}
}
