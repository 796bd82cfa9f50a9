package main

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"mechbot/internal/discord"
	"mechbot/internal/ops/doctor"
)

const whereIDsAre = "In Discord, turn on Developer Mode under Settings, Advanced; then right-click the server and choose Copy Server ID"

type doctorCommand struct {
	dataFlag
	Server string `placeholder:"ID" help:"Also say, channel by channel, whether the bot may post in this server."`
	Post   string `placeholder:"CHANNEL" help:"Post a test message with a picture in this channel of --server, given by name or id, and delete it."`
}

func (c doctorCommand) Run(ctx context.Context, p process) error {
	if c.Post != "" && c.Server == "" {
		return errors.New("--post needs --server")
	}
	if c.Server != "" && !discord.IsID(c.Server) {
		return errors.New("--server must be a server's id. " + whereIDsAre)
	}
	servers, err := p.servers()
	if err != nil {
		return err
	}
	at, err := c.locate(p)
	if err != nil {
		return err
	}
	var failed []string
	for _, f := range doctor.Examine(ctx, doctor.Config{RedisURL: at.redisURL, DataDir: at.dir,
		Token: p.setting("DISCORD_TOKEN"), APIURL: p.setting("DISCORD_API_URL"), Servers: servers, Server: c.Server, PostIn: c.Post}) {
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
