package main

import (
	"context"
	"slices"
	"time"
)

const (
	latency     = 100 * time.Millisecond
	planRepeats = 5
)

// noChangePlan fails if the plan has changes.
var noChangePlan = []string{"plan", "-detailed-exitcode"}

type timing struct {
	time time.Duration
	// cpu is that of the CLI and the provider together, without the mock's. On Windows it is the CLI's alone.
	cpu time.Duration
}

type measurement struct {
	timing
	requests          int
	providerMB, cliMB int
}

// measure runs the CLI once. It turns on the mock's latency, which then stays on.
func (w *workspace) measure(ctx context.Context, args ...string) measurement {
	return w.measureProgram(ctx, w.bench.in.CLI, args...)
}

// measureProgram gives the program's own memory as cliMB, and that of its children as providerMB.
func (w *workspace) measureProgram(ctx context.Context, program string, args ...string) measurement {
	w.mock.SetLatency(latency)
	w.mock.ResetRequests()
	var m measurement
	var stopWatching func() (int, int)
	m.timing = w.run(w.command(ctx, program, args...), func(pid int) { stopWatching = watchMemory(pid) })
	if stopWatching != nil {
		m.cliMB, m.providerMB = stopWatching()
	}
	m.requests = w.mock.Count()
	return m
}

// measurePlan measures a no-change plan.
func (w *workspace) measurePlan(ctx context.Context) measurement { return measurePlans(ctx, w)[0] }

// measurePlans returns, for each workspace, the requests and memory of one no-change plan and the median times of
// several more, since watching memory slows a plan. The workspaces take turns, so that a busy moment slows all alike.
func measurePlans(ctx context.Context, workspaces ...*workspace) []measurement {
	timings := make([][]timing, len(workspaces))
	measurements := make([]measurement, len(workspaces))
	for i, w := range workspaces {
		measurements[i] = w.measure(ctx, noChangePlan...)
	}
	for range planRepeats {
		for i, w := range workspaces {
			timings[i] = append(timings[i], w.terraform(ctx, noChangePlan...))
		}
	}
	for i := range measurements {
		measurements[i].timing = median(timings[i])
	}
	return measurements
}

func median(timings []timing) timing {
	var times, cpus []time.Duration
	for _, t := range timings {
		times = append(times, t.time)
		cpus = append(cpus, t.cpu)
	}
	slices.Sort(times)
	slices.Sort(cpus)
	middle := len(timings) / 2
	return timing{time: times[middle], cpu: cpus[middle]}
}
