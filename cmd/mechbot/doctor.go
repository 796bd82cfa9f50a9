package main

import (
	"context"
	"fmt"
	"strings"

	"mechbot/internal/ops/doctor"
)

type doctorCommand struct{ dataFlag }

func (c doctorCommand) Run(ctx context.Context, p process) error {
	at, err := c.locate(p)
	if err != nil {
		return err
	}
	var failed []string
	for _, f := range doctor.Examine(ctx, doctor.Config{RedisURL: at.redisURL, DataDir: at.dir,
		Token: p.setting("DISCORD_TOKEN"), APIURL: p.setting("DISCORD_API_URL")}) {
		_, _ = fmt.Fprintf(p.out, "%-5s %-12s %s\n", f.Verdict, f.Check, f.Found)
		if f.Mend != "" {
			_, _ = fmt.Fprintf(p.out, "%18s %s\n", "", f.Mend)
		}
		if f.Verdict == doctor.Fail {
			failed = append(failed, f.Check)
		}
	}
	if len(failed) > 0 {
		return fmt.Errorf("failed checks: %s", strings.Join(failed, ", "))
	}
	return nil
}
