package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"strconv"
	"strings"

	"mechbot/cmd/mechbot/app"
	"mechbot/internal/discord"
	"mechbot/solvers/catalog"
)

type (
	serveCommand  struct{ dataFlag }
	botCommand    struct{}
	workerCommand struct{}
	healthCommand struct{}
	demoCommand   struct {
		Out  string `default:"mechbot-demo" placeholder:"DIR" help:"Where to save the pictures (default: ${default})."`
		Web  bool   `help:"Serve a page on this machine instead, where you can try every command as a TA and three students."`
		Port uint16 `placeholder:"PORT" help:"The port for --web (default: a free one)."`
	}
)

func (c serveCommand) Run(ctx context.Context, p process) error {
	at, err := c.locate(p)
	if err != nil {
		return err
	}
	return p.serve(ctx, app.Config{Bot: true, Workers: 1, DataDir: at.dir})
}

func (botCommand) Run(ctx context.Context, p process) error {
	return p.serve(ctx, app.Config{Bot: true})
}

func (workerCommand) Run(ctx context.Context, p process) error {
	return p.serve(ctx, app.Config{Workers: 1})
}

func (c demoCommand) Run(ctx context.Context, p process) error {
	if c.Web {
		return app.WebDemo(ctx, c.Port, p.logger(slog.LevelWarn), func(url string) {
			_, _ = fmt.Fprintf(p.out, "Open %s in a browser on this machine.\nPress Ctrl-C to stop. Nothing is saved.\n", url)
		})
	}
	if c.Port != 0 {
		return errors.New("--port needs --web")
	}
	return app.Demo(ctx, p.out, c.Out, p.logger(slog.LevelWarn))
}

func (healthCommand) Run(ctx context.Context, p process) error {
	if err := app.Probe(ctx, p.setting("MECHBOT_HTTP")); err != nil {
		return err
	}
	_, err := fmt.Fprintln(p.out, "ok")
	return err
}

// servers reads MECHBOT_SERVERS. A value that names none is refused, rather than taken for every server.
func (p process) servers() ([]string, error) {
	text := p.setting("MECHBOT_SERVERS")
	ids := strings.Fields(strings.ReplaceAll(text, ",", " "))
	if text != "" && len(ids) == 0 || slices.ContainsFunc(ids, func(id string) bool { return !discord.IsID(id) }) {
		return nil, errors.New("MECHBOT_SERVERS must be servers' ids, with commas between. " + whereIDsAre)
	}
	return ids, nil
}

// serve runs the given parts with the environment's settings.
func (p process) serve(ctx context.Context, cfg app.Config) error {
	cfg.Token, cfg.GuildID, cfg.APIURL = p.setting("DISCORD_TOKEN"), p.setting("DISCORD_GUILD_ID"), p.setting("DISCORD_API_URL")
	logger, err := p.serviceLogger()
	if err != nil {
		return err
	}
	cfg.RedisURL, cfg.Catalog, cfg.Logger = p.setting("REDIS_URL"), catalog.All(), logger
	cfg.InteractionsAddress, cfg.PublicKey = p.setting("MECHBOT_INTERACTIONS"), p.setting("DISCORD_PUBLIC_KEY")
	if text := p.setting("MECHBOT_QUEUE_CAP"); text != "" {
		if cfg.QueueCap, err = strconv.Atoi(text); err != nil || cfg.QueueCap < 1 {
			return errors.New("MECHBOT_QUEUE_CAP must be a whole number above zero, such as 5000")
		}
	}
	if cfg.Servers, err = p.servers(); err != nil {
		return err
	}
	cfg.MonitorAddress = p.setting("MECHBOT_HTTP")
	cfg.OnInvite = func(link string) { _, _ = fmt.Fprintln(p.out, "To add the bot to a server, open", link) }
	cfg.OnReady = func() { cfg.Logger.Info("connected to Discord; try /help") }
	return app.Run(ctx, cfg)
}
