// Package soak_test runs random histories of edits, redemptions, dashboard changes, clock jumps
// and faults against every platform, under random readings of what the vendors leave unsaid.
// Whenever the faults stop, an apply must converge.
package soak_test

import (
	"flag"
	"fmt"
	"maps"
	"slices"
	"testing"
	"testing/synctest"
)

var (
	steps     = flag.Int("steps", 900, "how many steps to run, over all platforms")
	firstSeed = flag.Uint64("seed", 1, "the seed of each platform's first history")
)

const stepsPerHistory = 30

func TestEveryHistoryConverges(t *testing.T) {
	t.Parallel()
	histories := max(1, *steps/stepsPerHistory/len(platforms))
	for _, name := range slices.Sorted(maps.Keys(platforms)) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			tally := map[string]int{}
			for seed := *firstSeed; seed < *firstSeed+uint64(histories) && !t.Failed(); seed++ {
				t.Run(fmt.Sprint("seed", seed), func(t *testing.T) {
					synctest.Test(t, func(t *testing.T) { newWorld(t, platforms[name], seed, tally).live(stepsPerHistory) })
				})
			}
			t.Logf("%d steps: %v", histories*stepsPerHistory, tally)
		})
	}
}
