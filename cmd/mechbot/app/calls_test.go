package app

import (
	"testing"
	"time"
)

func TestOnlyALastingRunOfFailuresIsAFault(t *testing.T) {
	t.Parallel()
	start := time.Now()
	for name, c := range map[string]struct {
		status        int
		seconds       []int
		askedAt, want int
	}{
		"no answers":       {0, []int{0, 3, 6, 9, 12}, 13, 13},
		"rate limited":     {429, []int{0, 3, 6, 9, 12}, 13, 13},
		"one call's tries": {503, []int{0, 0, 0, 1, 2}, 30, 0},
		"refusals":         {403, []int{0, 3, 6, 9, 12}, 13, 0},
		"long quiet since": {503, []int{0, 3, 6, 9, 12}, 100, 0},
		"two short spells": {503, []int{0, 1, 2, 500, 501, 502}, 503, 0},
	} {
		var part calls
		at := func(second int) time.Time { return start.Add(time.Duration(second) * time.Second) }
		for _, second := range c.seconds {
			part.failed(c.status, at(second))
		}
		if got := part.failingFor(at(c.askedAt)); got != time.Duration(c.want)*time.Second {
			t.Errorf("%s: failing for %v", name, got)
		}
		if part.succeeded(); part.failingFor(at(c.askedAt)) != 0 {
			t.Errorf("%s: still failing after a success", name)
		}
	}
}
