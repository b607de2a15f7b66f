package main

import "context"

// reports sets 100,000 codes against a tenth of that, in every format.
func (b *bench) reports(ctx context.Context) {
	small, large := b.workspaceWithState(ctx, 10_000), b.workspaceWithState(ctx, 100_000)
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
		tenth := small.measureOwnCommand(ctx, args...)
		m := large.measureOwnCommand(ctx, args...)
		b.report("`report` of 100,000 codes as "+c.work, m,
			b.atMost(ratio(m.time, tenth.time), 12, "times the 10,000"), b.atMost(float64(m.providerMB), maxProviderMB, "MB"))
	}
}

// workspaceWithState returns an applied batch, with the output of `terraform show -json` in state.json.
func (b *bench) workspaceWithState(ctx context.Context, quantity int) *workspace {
	w := b.workspace(ctx, batchConfig(quantity))
	w.setUp(ctx)
	w.write("state.json", w.output(ctx, b.in.CLI, "show", "-json"))
	return w
}

// measureOwnCommand runs one of the provider's own commands, and discards its output.
func (w *workspace) measureOwnCommand(ctx context.Context, args ...string) measurement {
	m := w.measureProgram(ctx, w.bench.in.Provider, args...)
	// No Terraform takes part, so the process that was watched is the provider.
	m.providerMB = m.cliMB
	m.cliMB = 0
	return m
}
