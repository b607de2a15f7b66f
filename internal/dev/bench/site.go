package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"terraform-provider-promo/internal/dev/terraform"
	"terraform-provider-promo/internal/mock"
	"terraform-provider-promo/internal/mock/stripe"
)

const (
	latency = 100 * time.Millisecond
	repeats = 5
)

// bench does nothing more after its first error.
type bench struct {
	in     *terraform.Installation
	dir    string
	err    error
	missed int
}

// site is a configuration with a mock of its own.
type site struct {
	*mock.Server
	bench    *bench
	dir, url string
	// withoutListing withholds Usetix's list of codes, which leaves the provider one GET for each.
	withoutListing atomic.Bool
}

type measurement struct {
	time              time.Duration
	requests          int
	providerMB, cliMB int
}

func (b *bench) site(ctx context.Context, config string) *site {
	s := &site{Server: mock.New(mock.Options{Empty: true}), bench: b}
	s.url = httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if s.withoutListing.Load() && r.URL.Path == "/admin/promo_codes" {
			w.WriteHeader(http.StatusNotImplemented)
			return
		}
		s.ServeHTTP(w, r)
	})).URL
	if strings.Contains(config, "promo_") {
		config = terraform.RequiredProviders + config
	}
	var err error
	if s.dir, err = os.MkdirTemp(b.dir, "site"); err == nil {
		err = os.WriteFile(filepath.Join(s.dir, "main.tf"), []byte(config), 0o600)
	}
	b.err = errors.Join(b.err, err)
	s.run(ctx, unwatched, "init")
	return s
}

func (s *site) crowdStripe(codes int) {
	for i := 0; i < codes && s.bench.err == nil; i++ {
		s.Stripe.AddCode(stripe.Code{CouponID: "sale", Active: true})
	}
}

// setUp applies without latency.
func (s *site) setUp(ctx context.Context, args ...string) {
	s.run(ctx, unwatched, append([]string{"apply", "-auto-approve"}, args...)...)
}

// plan returns the requests and memory of one plan, and the median time of several more,
// since watching memory takes CPU time from a plan. One with changes is an error.
func (s *site) plan(ctx context.Context) measurement {
	args := []string{"plan", "-detailed-exitcode"}
	m := s.measure(ctx, args...)
	times := make([]time.Duration, repeats)
	for i := range times {
		times[i] = s.run(ctx, unwatched, args...)
	}
	slices.Sort(times)
	m.time = times[repeats/2]
	return m
}

func (s *site) measure(ctx context.Context, args ...string) measurement {
	return s.measureProgram(ctx, s.bench.in.CLI, nil, args...)
}

// measureProgram gives the program's own memory as cliMB, and that of its children as providerMB.
func (s *site) measureProgram(ctx context.Context, program string, stdout io.Writer, args ...string) (m measurement) {
	s.SetLatency(latency)
	s.ResetRequests()
	var stop func() (int, int)
	m.time = s.runProgram(ctx, program, stdout, func(pid int) { stop = watchMemory(pid) }, args...)
	if m.requests = s.Count(); stop != nil {
		m.cliMB, m.providerMB = stop()
	}
	return m
}

func (s *site) run(ctx context.Context, started func(pid int), args ...string) time.Duration {
	return s.runProgram(ctx, s.bench.in.CLI, nil, started, args...)
}

func (s *site) runProgram(ctx context.Context, program string, stdout io.Writer, started func(pid int), args ...string) time.Duration {
	b := s.bench
	if b.err != nil {
		return 0
	}
	var stderr bytes.Buffer
	cmd := b.in.Command(ctx, s.dir, s.Env(s.url), program, args...)
	cmd.Stdout = stdout
	cmd.Stderr = &stderr
	start := time.Now()
	err := cmd.Start()
	if err == nil {
		started(cmd.Process.Pid)
		err = cmd.Wait()
	}
	if err != nil {
		b.err = fmt.Errorf("%s: %w\n%s", strings.Join(args, " "), err, &stderr)
	}
	return time.Since(start)
}

func unwatched(int) {}

func (b *bench) atMost(got, limit float64, unit string) string {
	verdict := "met"
	if got > limit {
		verdict = "**missed**"
		b.missed++
	}
	return fmt.Sprintf("%.3g %s, at most %.3g: %s", got, unit, limit, verdict)
}

func (b *bench) report(work string, m measurement, targets ...string) {
	megabytes := func(n int) string { return cmp.Or(map[int]string{0: "–"}[n], fmt.Sprint(n, " MB")) }
	if b.err == nil {
		fmt.Printf("| %s | %.2f s | %d | %s | %s | %s |\n", work, m.time.Seconds(), m.requests, megabytes(m.providerMB), megabytes(m.cliMB), strings.Join(targets, "; "))
	}
}
