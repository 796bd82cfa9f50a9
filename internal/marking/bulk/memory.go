package bulk

import (
	"math"
	"runtime/debug"

	"mechbot/internal/marking/sheet"
)

// LimitMemory has a large sheet's garbage collected sooner than when the heap has doubled, unless the process
// has a limit already, as from GOMEMLIMIT. lift ends the limit, and gives what is free back to the system.
func LimitMemory(s *sheet.Sheet) (lift func()) {
	const large, base, perCell = 100_000, 160 << 20, 300 // in bytes, about half as much again as stays in use
	cells := int64(len(s.Students) * len(s.Columns))
	if cells < large {
		return func() {}
	}
	if debug.SetMemoryLimit(-1) != math.MaxInt64 {
		return debug.FreeOSMemory
	}
	debug.SetMemoryLimit(base + perCell*cells)
	return func() {
		debug.SetMemoryLimit(math.MaxInt64)
		debug.FreeOSMemory()
	}
}
