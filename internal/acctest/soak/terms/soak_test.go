// Package terms_test is the soak of what the one in the parent folder is too slow for: every term,
// every reading of the mock, clock jumps, and rate limits at their true waits. It calls the provider
// in process, on a fake clock, and no two resources share a text. Whenever the faults stop, an apply must converge.
package terms_test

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
			counts := map[string]int{}
			for seed := *firstSeed; seed < *firstSeed+uint64(histories) && !t.Failed(); seed++ {
				t.Run(fmt.Sprint("seed", seed), func(t *testing.T) {
					synctest.Test(t, func(t *testing.T) { newHistory(t, platforms[name], seed, counts).play(stepsPerHistory) })
				})
			}
			t.Logf("%d steps: %v", histories*stepsPerHistory, counts)
		})
	}
}
