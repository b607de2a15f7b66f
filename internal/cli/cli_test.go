package cli_test

import (
	"context"
	"io"
	"strings"
	"testing"

	"terraform-provider-promo/internal/acctest"
	"terraform-provider-promo/internal/cli"
)

func TestMain(m *testing.M) { acctest.Main(m) }

type result struct {
	status         int
	stdout, stderr string
}

func noVariables(string) string { return "" }

func run(ctx context.Context, getenv func(string) string, stdin io.Reader, args ...string) result {
	var stdout, stderr strings.Builder
	status := cli.Run(ctx, args, cli.Env{Version: "1.2.3", Getenv: getenv, Stdin: stdin, Stdout: &stdout, Stderr: &stderr})
	return result{status, stdout.String(), stderr.String()}
}

// succeeds checks for status 0 and the phrases on standard output.
func (r result) succeeds(t *testing.T, phrases ...string) result {
	t.Helper()
	if r.status != 0 || !acctest.Says(phrases...).MatchString(r.stdout) {
		t.Fatalf("want success with %q, got %+v", phrases, r)
	}
	return r
}

// fails checks for the status, the phrases on standard error, and nothing that a redirection would keep.
func (r result) fails(t *testing.T, status int, phrases ...string) {
	t.Helper()
	if r.status != status || r.stdout != "" || !acctest.Says(phrases...).MatchString(r.stderr) {
		t.Errorf("want status %d with %q, got %+v", status, phrases, r)
	}
}

func TestHelp(t *testing.T) {
	t.Parallel()
	overview := []string{"Usage: terraform-provider-promo COMMAND", "export", "review", "mock", "version"}
	for line, phrases := range map[string][]string{
		"help":           overview,
		"-h":             overview,
		"--help":         overview,
		"export --help":  {"Usage: terraform-provider-promo export [FLAGS]", "--include-deleted", "--platform NAME", "usetix, stripe, commet (default usetix)", "--prefix TEXT", "--status STATUS"},
		"help review":    {"Usage: terraform-provider-promo review [FILE]", "terraform show -json"},
		"mock -h":        {"Usage: terraform-provider-promo mock [FLAGS]", "--empty", "--listen ADDRESS"},
		"version --help": {"Usage: terraform-provider-promo version"},
	} {
		run(t.Context(), noVariables, nil, strings.Fields(line)...).succeeds(t, phrases...)
	}
}

func TestAUsageErrorSaysWhatIsWrongAndShowsTheUsage(t *testing.T) {
	t.Parallel()
	for line, want := range map[string]string{
		"":                         "",
		"exprot":                   `there is no command "exprot"`,
		"help exprot":              `there is no command "exprot"`,
		"export --everything":      "not defined: -everything",
		"export --prefix":          "needs an argument",
		"export stripe":            `unexpected argument "stripe"`,
		"export --platform paddle": `there is no platform "paddle". Write one of usetix, stripe, commet`,
		"export --status live":     `there is no status "live". Write one of active,`,
		"review a.json b.json":     `unexpected argument "b.json"`,
		"version 2":                `unexpected argument "2"`,
	} {
		run(t.Context(), noVariables, nil, strings.Fields(line)...).fails(t, 2, want, "Usage: terraform-provider-promo")
	}
}

func TestVersion(t *testing.T) {
	t.Parallel()
	for _, arg := range []string{"version", "--version"} {
		if got := run(t.Context(), noVariables, nil, arg); got != (result{stdout: "terraform-provider-promo 1.2.3\n"}) {
			t.Errorf("%s: got %+v", arg, got)
		}
	}
}
