package provider

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// The garbage allowed between two collections is garbageBytes, plus garbagePercent of the live heap.
const (
	garbageBytes   = 96 << 20
	garbagePercent = 25
	// smallestHeap is what the runtime takes any smaller heap for.
	smallestHeap = 4 << 20
)

// paceGC sets the collector's percentage for the present heap, and again after each collection. No fixed GOGC suits both extremes:
// with single codes the framework makes much garbage over a small heap, and the largest batch must not double a large one.
func paceGC() {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(gcPercent(live[0].Value.Uint64()))
	// Nothing refers to the marker, so the next collection runs its cleanup.
	marker := new(*byte)
	runtime.AddCleanup(marker, func(struct{}) { paceGC() }, struct{}{})
}

func gcPercent(liveBytes uint64) int {
	return garbagePercent + int(100*garbageBytes/max(liveBytes, smallestHeap))
}
