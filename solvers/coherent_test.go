package solvers

import (
	"math"
	"testing"

	"mechbot/parsing"
)

// The parser has its own table of units.
func TestCoherentUnitsAreWhatTheirNamesSay(t *testing.T) {
	for _, sets := range coherentSets {
		for _, set := range sets {
			for kind := parsing.Length; kind <= parsing.Frequency; kind++ {
				unit, clumsy := set.unit(kind)
				if clumsy && set.massesOnly {
					continue // never shown
				}
				if read, err := parsing.ParseUnit(unit.Symbol, kind); err != nil || math.Abs(read.SI/unit.SI-1) > 1e-6 {
					t.Errorf("%v in %s is %v, but reads as %v: %v", kind, unit.Symbol, unit.SI, read.SI, err)
				}
			}
		}
	}
}
