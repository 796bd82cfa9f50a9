package app

import (
	"context"
	"errors"
	"log/slog"
	"strconv"

	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/discord/webdemo"
	"mechbot/solvers"
	"mechbot/solvers/catalog"
)

// WebDemo serves the demo page on loopback until ctx ends, in front of a local Discord, the
// bot, an embedded Redis and a worker. Port 0 is a free one. onReady gets the page's address.
func WebDemo(ctx context.Context, port uint16, logger *slog.Logger, onReady func(url string)) (err error) {
	listener, err := listen(ctx, "--port", strconv.Itoa(int(port)))
	if err != nil {
		return err
	}
	defer func() { _ = listener.Close() }()
	all := catalog.All()
	local, err := StartLocal(ctx, Config{Workers: 1, Catalog: all, Logger: logger})
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, local.Close()) }()
	onReady("http://" + listener.Addr().String())
	return webdemo.Serve(ctx, listener, local.Discord, append(tour(), solverExamples(all)...))
}

func tour() []webdemo.Group {
	const crossedBelt = "/belt d1: 450 d2: 200 center: 1 m crossed: true"
	return []webdemo.Group{
		{Title: "Start here", Examples: []webdemo.Example{
			{Title: "Size a shaft", Note: "The answer, the diagrams and the working.", Sender: webdemo.Student, Command: demoShaft},
			{Title: "Find my mistake", Note: "Three answers with one slip in them.", Sender: webdemo.Student,
				Command: "/check problem: " + demoShaft + " answers: T=33 Nm; M=54.4 Nm; d=18.8 mm"},
			{Title: "Mark a class", Note: "A made-up sheet of answers becomes a report.", Sender: webdemo.TA,
				Command: demoGrade, File: localdiscord.File{Name: demoSheet, Data: demoClass}},
			{Title: "Ask the class a question", Note: "Answer as two students (try 3.13\u00a0m and 3.04\u00a0m), then close it as the TA.", Sender: webdemo.TA,
				Command: "/study ask problem: " + crossedBelt + " ask: L"},
		}},
		{Title: "Practice and study", Examples: []webdemo.Example{
			{Title: "Get a practice problem", Sender: webdemo.Student, Command: "/practice topic: shaft"},
			{Title: "Start a study session", Sender: webdemo.TA, Command: "/study start"},
			{Title: "End it, with the scores", Sender: webdemo.TA, Command: "/study end"},
		}},
		{Title: "Homework", Examples: []webdemo.Example{
			{Title: "Set an assignment", Note: "Each student gets their own numbers.", Sender: webdemo.TA,
				Command: "/assignment create due: in 3 days topic: screw"},
			{Title: "Hand it in", Sender: webdemo.Student, Command: "/submit"},
			{Title: "Close it now", Sender: webdemo.TA, Command: "/assignment due due: now"},
			{Title: "Get the marks", Sender: webdemo.TA, Command: "/assignment report"},
		}},
	}
}

func solverExamples(all solvers.Catalog) (groups []webdemo.Group) {
	for _, solver := range all {
		group := webdemo.Group{Title: "Solve with /" + solver.Name}
		for _, example := range solver.Examples {
			group.Examples = append(group.Examples, webdemo.Example{Title: example.Title, Sender: webdemo.Anyone, Command: example.Command})
		}
		groups = append(groups, group)
	}
	return groups
}
