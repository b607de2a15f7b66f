package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
)

// reports sets 100,000 codes against a tenth of that, in every format.
func (b *bench) reports(ctx context.Context) {
	small, large := b.siteWithState(ctx, 10_000), b.siteWithState(ctx, 100_000)
	for _, c := range []struct {
		work string
		args []string
	}{
		{"a table, with `--state`", []string{"--state", "state.json"}},
		{"CSV, with `--state`", []string{"--format", "csv", "--state", "state.json"}},
		{"JSON, with `--state`", []string{"--format", "json", "--state", "state.json"}},
		{"HTML, with `--state`", []string{"--format", "html", "--state", "state.json"}},
		{"HTML, a row for each", []string{"--format", "html"}},
	} {
		args := append([]string{"report"}, c.args...)
		tenth := small.measureCommand(ctx, "report.out", args...)
		m := large.measureCommand(ctx, "report.out", args...)
		b.report("`report` of 100,000 codes as "+c.work, m,
			b.atMost(ratio(m.time, tenth.time), 12, "times the 10,000"), b.atMost(float64(m.providerMB), 500, "MB"))
	}
}

// siteWithState returns an applied batch, with the output of `terraform show -json` in state.json.
func (b *bench) siteWithState(ctx context.Context, quantity int) *site {
	s := b.site(ctx, usetixBatch(quantity))
	s.setUp(ctx)
	var state bytes.Buffer
	s.runProgram(ctx, b.in.CLI, &state, unwatched, "show", "-json")
	b.err = errors.Join(b.err, os.WriteFile(filepath.Join(s.dir, "state.json"), state.Bytes(), 0o600))
	return s
}

// measureCommand runs one of the provider's own commands, and saves its output in the site's folder.
func (s *site) measureCommand(ctx context.Context, output string, args ...string) measurement {
	file, err := os.Create(filepath.Join(s.dir, output))
	if err != nil {
		s.bench.err = errors.Join(s.bench.err, fmt.Errorf("%s: %w", args[0], err))
		return measurement{}
	}
	m := s.measureProgram(ctx, s.bench.in.Provider, file, args...)
	s.bench.err = errors.Join(s.bench.err, file.Close())
	// No Terraform takes part, so the process that was watched is the provider.
	m.providerMB, m.cliMB = m.cliMB, 0
	return m
}
