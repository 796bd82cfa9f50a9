package app

import (
	"context"
	_ "embed" // for the demo's sheet
	"errors"
	"fmt"
	"io"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/present/messages"
	"mechbot/solvers/catalog"
)

const (
	demoTimeout = time.Minute
	demoSheet   = "made-up-class.csv"
	demoShaft   = "/shaft bearings: 0, 850 pulleys: A at=300 d=250 ratio=5 angle=45; C at=700 d=300 tight=270 slack=50 angle=180 sy: 310 su: 500 kb: 1.5 keyway: true"
	demoBelt    = "/belt d1: 240 d2: 400 n1: 1200 center: 1000 mu: 0.13 groove: 38 area: 230 density: 1150 stress: 2 belts: 3"
	demoGrade   = "/grade file: " + demoSheet + " problem: " + demoShaft
)

// demoClass is a made-up class's answers to demoShaft.
//
//go:embed class.csv
var demoClass []byte

// Demo sends two problems and a class's answers through a local Discord, the bot, an embedded
// Redis and a worker. It prints the replies to out and saves their files in dir.
func Demo(ctx context.Context, out io.Writer, dir string, logger *slog.Logger) (err error) {
	ctx, cancel := context.WithTimeout(ctx, demoTimeout)
	defer cancel()
	local, err := StartLocal(ctx, Config{Workers: 1, Catalog: catalog.All(), Logger: logger})
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, local.Close()) }()

	student := local.Discord.User(localdiscord.Profile{Name: "student"})
	ta := local.Discord.User(localdiscord.Profile{Name: "TA", Permissions: localdiscord.ManageMessages})
	transcript := []string{"The real bot, queue and worker, with a stand-in for Discord on this machine."}
	for _, step := range []struct {
		user    *localdiscord.User
		command string
		files   []localdiscord.File
	}{
		{user: student, command: demoShaft},
		{user: student, command: demoBelt},
		{ta, demoGrade, []localdiscord.File{{Name: demoSheet, Data: demoClass}}},
	} {
		reply, err := demonstrate(ctx, step.user, step.command, step.files)
		if err != nil {
			return err
		}
		text, err := transcribe(reply, step.files, dir)
		if err != nil {
			return err
		}
		transcript = append(transcript, "── A "+step.user.Name+" types\n\n"+step.command, "── mechbot replies\n\n"+text)
	}
	transcript = append(transcript, "For the full working, or a problem of your own: mechbot solve '/belt d1: 240 …'\n")
	_, err = io.WriteString(out, strings.Join(transcript, "\n\n"))
	return err
}

// demonstrate returns the finished reply to a command.
func demonstrate(ctx context.Context, user *localdiscord.User, command string, files []localdiscord.File) (localdiscord.Message, error) {
	asked, err := user.Command(command, files...)
	if err != nil {
		return localdiscord.Message{}, err
	}
	reply, err := asked.Wait(ctx, func(m localdiscord.Message) bool {
		return !m.Unfinished() && !slices.ContainsFunc(m.Controls(), func(c localdiscord.Component) bool { return c.Label == "Cancel" })
	})
	if err == nil && len(reply.Files) == 0 {
		err = fmt.Errorf("the reply to %s has no figures: %s", command, messages.Plain(reply.Text()))
	}
	return reply, err
}

// transcribe saves a reply's files and those sent for it, and returns it as plain text with the path of each.
func transcribe(reply localdiscord.Message, sent []localdiscord.File, dir string) (string, error) {
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return "", fmt.Errorf("save the demo's files: %w", err)
	}
	paths := map[string]string{}
	for _, file := range slices.Concat(reply.Files, sent) {
		paths[file.URL] = filepath.Join(dir, file.Name)
		if err := os.WriteFile(paths[file.URL], file.Data, 0o644); err != nil {
			return "", fmt.Errorf("save the demo's files: %w", err)
		}
	}
	parts := []string{messages.Plain(reply.Content)}
	for _, embed := range reply.Embeds {
		parts = append(parts, messages.Plain(embed.Description))
		if embed.Image.URL != "" {
			parts = append(parts, "Figure: "+paths[embed.Image.URL])
		}
	}
	var files, buttons []string
	for _, file := range slices.Concat(reply.Attachments, sent) {
		files = append(files, "File: "+filepath.Join(dir, file.Name))
	}
	for _, button := range reply.Controls() {
		buttons = append(buttons, "["+button.Label+"]")
	}
	parts = append(parts, strings.Join(files, "\n"), strings.Join(buttons, " "))
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), "\n\n"), nil
}
