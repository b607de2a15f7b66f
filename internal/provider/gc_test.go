package provider

import (
	"testing"
)

func TestTheGarbageAllowedGrowsSlowerThanTheHeap(t *testing.T) {
	t.Parallel()
	for live, want := range map[uint64]int{0: 2425, 4 << 20: 2425, 96 << 20: 125, 384 << 20: 50} {
		if got := gcPercent(live); got != want {
			t.Errorf("with %d bytes live, got %d%%, want %d%%", live, got, want)
		}
	}
}
