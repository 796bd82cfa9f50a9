// Package pace keeps "go test ./..." quick, and leaves the long runs to CI.
package pace

import (
	"flag"
	"os"
	"strconv"
)

// Long reports whether MECHBOT_LONG asks for the soak and for full-size sweeps.
func Long() bool { return os.Getenv("MECHBOT_LONG") != "" }

// Sweep returns how many of a sweep's cases to try: all in a long run, otherwise an eighth.
func Sweep(cases int) int {
	if Long() {
		return cases
	}
	return (cases + 7) / 8
}

// MostlyWaiting lets more tests run at once than there are cores, unless -parallel is given. Call it first in TestMain.
func MostlyWaiting(atOnce int) { _ = flag.Set("test.parallel", strconv.Itoa(atOnce)) }
