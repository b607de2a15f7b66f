package cli_test

import (
	"context"
	"io"
	"strings"
	"testing"

	"terraform-provider-promo/internal/cli"
)

// startMock runs the command until the test ends, and returns the variables that it printed.
func startMock(t *testing.T, args ...string) func(string) string {
	t.Helper()
	reader, writer := io.Pipe()
	var stderr strings.Builder
	status := make(chan int, 1)
	go func() {
		status <- cli.Run(t.Context(), append([]string{"mock"}, args...), cli.Env{Stdout: writer, Stderr: &stderr})
		writer.CloseWithError(io.ErrUnexpectedEOF)
	}()
	t.Cleanup(func() {
		if got := <-status; got != 0 {
			t.Errorf("the interrupted mock ended with status %d: %s", got, &stderr)
		}
	})
	printed := make([]byte, 4096)
	n, err := reader.Read(printed)
	if err != nil {
		t.Fatal(err)
	}
	variables := map[string]string{}
	for line := range strings.Lines(string(printed[:n])) {
		assignment, exported := strings.CutPrefix(strings.TrimSpace(line), "export ")
		name, value, _ := strings.Cut(assignment, "=")
		if !exported || value == "" {
			t.Fatalf("a shell cannot run %q", line)
		}
		variables[name] = value
	}
	// Without these, a command would go to the platform itself.
	for _, name := range []string{"USETIX_API_URL", "STRIPE_API_URL", "COMMET_API_URL"} {
		if !strings.HasPrefix(variables[name], "http://127.0.0.1:") {
			t.Fatalf("%s is %q, not on loopback", name, variables[name])
		}
	}
	return func(name string) string { return variables[name] }
}

func TestTheMocksVariablesOpenEveryPlatform(t *testing.T) {
	t.Parallel()
	getenv := startMock(t)
	for _, platform := range []string{"usetix", "stripe", "commet"} {
		run(t.Context(), getenv, nil, "export", "--platform", platform).succeeds(t, `"WELCOME10"`)
	}
}

func TestTheMockCanStartEmpty(t *testing.T) {
	t.Parallel()
	if got := run(t.Context(), startMock(t, "--empty"), nil, "export"); got != (result{stderr: "Exported 0 codes.\n"}) {
		t.Errorf("got %+v", got)
	}
}

func TestTheMockListensOnLoopbackOnly(t *testing.T) {
	t.Parallel()
	// Already cancelled, so that a lapse in the check could not leave a server running.
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, address := range []string{":0", "0.0.0.0:0", "[::]:0", ""} {
		run(ctx, noVariables, nil, "mock", "--listen", address).fails(t, 2, "is not a loopback address", "127.0.0.1:8787")
	}
}

func TestTheMockSaysWhenItsPortIsTaken(t *testing.T) {
	t.Parallel()
	address := strings.TrimPrefix(startMock(t)("USETIX_API_URL"), "http://")
	run(t.Context(), noVariables, nil, "mock", "--listen", address).fails(t, 1, address, "Choose another address with --listen")
}
