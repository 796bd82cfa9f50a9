// Outside is a program of another module: mechbot with one solver of its own, picture and all.
package main

import (
	"context"
	"log"
	"os"

	"github.com/redis/go-redis/v9"

	"mechbot/bot"
	"mechbot/parsing"
	"mechbot/solvers"
	"mechbot/solvers/figure"
	"mechbot/worker"
)

var disc = &solvers.Solver{
	Name: "disc", Summary: "Area of a disc", About: "A flat, round disc.",
	Options:  []solvers.Option{{Name: "d", Help: "Diameter", Type: solvers.Positive(parsing.Length), Example: "20", Required: true}},
	Examples: []solvers.Example{{Title: "A disc", Command: "/disc d: 20"}},
	Results:  []solvers.Term{{Key: "A", Name: "Area", Kind: parsing.Area}},
	Solve: func(w solvers.Worksheet) error {
		w.Step("A", "pi * d^2 / 4")
		w.Answer("The area is {A}.")
		w.Draw(func() []figure.Figure {
			panel, radius := &figure.Panel{Equal: true}, w.Value("d")/2
			panel.Circle(figure.Style{Solid: figure.Blue}, figure.At(0, 0), radius)
			panel.Label(figure.Label{At: figure.At(radius, 0), Text: w.Fill("A = {A}")})
			return []figure.Figure{{Name: "disc", Alt: "A blue disc", Panels: []*figure.Panel{panel}}}
		})
		return nil
	},
}

func main() {
	options, err := redis.ParseURL(os.Getenv("REDIS_URL"))
	if err != nil {
		log.Fatal(err)
	}
	ctx, db, catalog := context.Background(), redis.NewClient(options), solvers.Catalog{disc}
	token, api := os.Getenv("DISCORD_TOKEN"), os.Getenv("DISCORD_API_URL")
	go func() {
		log.Fatal(worker.Run(ctx, worker.Config{Token: token, APIURL: api, Redis: db, Catalog: catalog}))
	}()
	log.Fatal(bot.Run(ctx, bot.Config{Token: token, APIURL: api, Redis: db, Catalog: catalog}))
}
