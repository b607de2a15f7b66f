package main

import (
	"fmt"
	"runtime"
	"strings"
	"time"
)

func printHeader() {
	fmt.Printf("%s/%s, %d cores, %s a request. A no-change plan's times are the medians of %d.\n\n",
		runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), latency, planRepeats)
	fmt.Println("| Work | Time | CPU | Requests | Provider memory | CLI memory | Target |")
	fmt.Println("|---|--:|--:|--:|--:|--:|---|")
}

func (b *bench) report(work string, m measurement, targets ...string) {
	if b.err == nil {
		fmt.Printf("| %s | %.2f s | %.2f s | %d | %s | %s | %s |\n",
			work, m.time.Seconds(), m.cpu.Seconds(), m.requests, megabytes(m.providerMB), megabytes(m.cliMB), strings.Join(targets, "; "))
	}
}

// atMost describes a result beside its target, and counts a miss.
func (b *bench) atMost(got, limit float64, unit string) string {
	verdict := "met"
	if got > limit {
		verdict = "**missed**"
		b.missed++
	}
	return fmt.Sprintf("%.3g %s, at most %.3g: %s", got, unit, limit, verdict)
}

func megabytes(n int) string {
	if n == 0 {
		return "–"
	}
	return fmt.Sprint(n, " MB")
}

func ratio(a, b time.Duration) float64 { return a.Seconds() / b.Seconds() }
