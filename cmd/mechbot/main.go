// Mechbot is a Discord bot for machine-design classes. Run "mechbot --help" for its commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"regexp"
	"strings"
	"syscall"

	"github.com/alecthomas/kong"
	"github.com/redis/go-redis/v9"

	"mechbot/parsing"
)

const (
	exitFailure  = 1
	exitBadInput = 2
)

const description = `Solves machine-design problems, with the working and the diagrams, in Discord or here.

Settings come from the environment: DISCORD_TOKEN, REDIS_URL, and the optional ones in docs/operations.md.`

type cli struct {
	Demo   demoCommand   `cmd:"" help:"Send two problems and a class's answers through the bot and a worker. With --web, try everything in a browser. Needs no token and no Redis."`
	Solve  solveCommand  `cmd:"" help:"Solve a problem here, and print the working."`
	Check  checkCommand  `cmd:"" help:"Check one student's answers or a whole class's file, and say where each went wrong."`
	Quiz   quizCommand   `cmd:"" help:"Make numbered versions of a problem to print, with a separate key."`
	Serve  serveCommand  `cmd:"" help:"Run the bot and a worker, on an embedded Redis unless REDIS_URL is set."`
	Bot    botCommand    `cmd:"" help:"Run the bot alone: it takes commands from Discord and queues them."`
	Worker workerCommand `cmd:"" help:"Run a worker alone: it solves, draws and posts. Run as many as you like."`
	Health healthCommand `cmd:"" help:"Ask the mechbot running at MECHBOT_HTTP whether it is healthy."`

	Doctor  doctorCommand  `cmd:"" help:"Check the token, Redis, the workers and a server's channels, and say how to mend what is wrong."`
	Backup  backupCommand  `cmd:"" help:"Save all class data to a file. mechbot may be running."`
	Restore restoreCommand `cmd:"" help:"Load a backup into Redis or the data folder. Stop mechbot first."`
	Version versionCommand `cmd:"" help:"Print the version, and those of the stored formats."`
}

type streams struct {
	in       io.Reader
	out, err io.Writer
}

// process is what a command may know of the world outside.
type process struct {
	streams
	getenv func(string) string
}

func (p process) setting(name string) string { return strings.TrimSpace(p.getenv(name)) }

func main() {
	std := streams{os.Stdin, os.Stdout, os.Stderr}
	logger, _ := process{std, os.Getenv}.serviceLogger() // the commands that run a service refuse a bad format
	redis.SetLogger(redisLogger{logger})
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // so that a second signal ends the process at once
	os.Exit(run(ctx, os.Args[1:], os.Getenv, std))
}

// run returns the exit status.
func run(ctx context.Context, args []string, getenv func(string) string, std streams) int {
	if len(args) == 0 {
		args = []string{"--help"}
	}
	helped := false
	parser := kong.Must(&cli{}, kong.Name("mechbot"), kong.Description(description),
		kong.Writers(std.out, std.err), kong.Exit(func(int) { helped = true }),
		kong.BindTo(ctx, (*context.Context)(nil)), kong.Bind(process{std, getenv}))
	command, err := parser.Parse(shieldNegatives(args))
	if helped {
		return 0
	}
	if err != nil {
		_, _ = fmt.Fprintf(std.err, "mechbot: %v\nRun mechbot --help for the commands.\n", err)
		return exitBadInput
	}
	if err = command.Run(); err == nil {
		return 0
	}
	_, _ = fmt.Fprintln(std.err, "mechbot:", err)
	if _, ok := errors.AsType[*parsing.Error](err); ok {
		return exitBadInput
	}
	return exitFailure
}

var negativeNumber = regexp.MustCompile(`^-[\d.]`)

// shieldNegatives keeps the -45 of an unquoted problem from being taken for a flag.
func shieldNegatives(args []string) []string {
	shielded := make([]string, len(args))
	for i, arg := range args {
		shielded[i] = negativeNumber.ReplaceAllString(arg, " $0")
	}
	return shielded
}
