package stripe

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// stripeMock is Stripe's own server, which checks each request against the OpenAPI file and keeps no state.
// It lets unknown keys pass inside a nested parameter, where stripe-go's types and our own mock catch them.
const stripeMock = "github.com/stripe/stripe-mock@v0.203.0"

// startStripeMock serves it until the test ends, and returns its origin.
func startStripeMock(t *testing.T) string {
	t.Helper()
	dir := t.TempDir()
	install := exec.CommandContext(t.Context(), "go", "install", "-ldflags=-s -w", stripeMock)
	install.Env = append(os.Environ(), "GOBIN="+dir)
	if output, err := install.CombinedOutput(); err != nil {
		t.Fatalf("installing %s: %v\n%s", stripeMock, err, output)
	}

	// Without an address of its own, HTTPS would listen on a fixed port of every interface.
	server := exec.CommandContext(t.Context(), filepath.Join(dir, "stripe-mock"), "-http-addr", "127.0.0.1:0", "-https-addr", "127.0.0.1:0")
	server.Stderr = os.Stderr
	log, err := server.StdoutPipe()
	if err == nil {
		err = server.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = server.Wait() }) // The end of the test's context has killed it.

	lines := bufio.NewScanner(log)
	for lines.Scan() {
		if address, found := strings.CutPrefix(lines.Text(), "Listening for HTTP at address: "); found {
			go func() { _, _ = io.Copy(io.Discard, log) }() // A full pipe would block it.
			return "http://" + address
		}
	}
	t.Fatalf("stripe-mock ended before it listened (read error: %v)", lines.Err())
	return ""
}
