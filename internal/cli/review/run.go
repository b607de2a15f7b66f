package review

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"slices"
	"syscall"
	"time"
)

const (
	// stopTimeout is how long Terraform gets to release the state's lock after Ctrl-C.
	stopTimeout = 20 * time.Second
	// hasChanges is the exit status of a plan with changes under -detailed-exitcode.
	hasChanges = 2
)

// Run plans in the current folder, with planFlags added. A plan that fails is no error: see Input.Failed.
func Run(ctx context.Context, planFlags []string, stderr io.Writer) (in Input, err error) {
	path, err := findCLI()
	if err != nil {
		return Input{}, err
	}
	// A terminal that is closed must not leave the plan behind either.
	if !signal.Ignored(syscall.SIGHUP) {
		var stop context.CancelFunc
		ctx, stop = signal.NotifyContext(ctx, syscall.SIGHUP)
		defer stop()
	}
	// A saved plan holds sensitive values in the clear. Only its owner can open this folder.
	dir, err := os.MkdirTemp("", "promo-review")
	if err != nil {
		return Input{}, fmt.Errorf("cannot make a folder for the plan: %w", err)
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	planFile := filepath.Join(dir, "tfplan")
	tool := terraform{path: path, stderr: stderr}

	args := slices.Concat([]string{"plan", "-input=false", "-json", "-out=" + planFile}, planFlags)
	status, err := tool.run(ctx, args, func(stdout io.Reader) (err error) {
		in.Diagnostics, err = ReadLog(stdout)
		return err
	})
	in.failed = status != 0 && status != hasChanges
	// Terraform that cannot start, or crashes, may leave no log to read.
	if ctx.Err() != nil || err != nil && (!in.failed || !errors.Is(err, errNoLog)) {
		return Input{}, err
	}
	if _, err := os.Stat(planFile); err != nil {
		in.failed = true
		return in, nil
	}

	status, err = tool.run(ctx, []string{"show", "-json", planFile}, func(stdout io.Reader) (err error) {
		in.Plan, err = ReadPlan(stdout)
		return err
	})
	if status != 0 && in.Failed() && ctx.Err() == nil {
		return in, nil // The reasons for the refusal are still worth showing.
	}
	in.folder = os.DirFS(".")
	return in, err
}

// findCLI prefers terraform, unless tofu initialized the folder.
func findCLI() (string, error) {
	names := []string{"terraform", "tofu"}
	if lock, err := os.ReadFile(".terraform.lock.hcl"); err == nil && bytes.Contains(lock, []byte(`"tofu init"`)) {
		slices.Reverse(names)
	}
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path, nil
		}
	}
	return "", errors.New("neither terraform nor tofu is on PATH. Install one, or plan elsewhere and give the plan's JSON and --log")
}

// terraform is the Terraform or OpenTofu CLI.
type terraform struct {
	path   string
	stderr io.Writer
}

// run gives the command's output to read, and returns its exit status once it has ended.
func (t terraform) run(ctx context.Context, args []string, read func(io.Reader) error) (int, error) {
	name := filepath.Base(t.path) + " " + args[0]
	commandCtx, stop := context.WithCancel(ctx)
	defer stop()
	cmd := exec.CommandContext(commandCtx, t.path, args...)
	stdout, writer := io.Pipe()
	cmd.Stdout = writer
	cmd.Stderr = t.stderr
	cmd.WaitDelay = stopTimeout
	interruptOnCancel(cmd)
	if err := cmd.Start(); err != nil {
		return -1, fmt.Errorf("cannot start %s: %w", name, err)
	}
	go func() {
		_ = cmd.Wait() // The exit status says it all.
		_ = writer.Close()
	}()
	err := read(stdout)
	// Output is left only if it was over the limit. Draining it also waits for the command's end.
	stop()
	_, _ = io.Copy(io.Discard, stdout)

	status := cmd.ProcessState.ExitCode()
	switch {
	case ctx.Err() != nil:
		return status, ctx.Err()
	case err != nil:
		return status, fmt.Errorf("%s ended with status %d, and its output cannot be used: %w", name, status, err)
	}
	return status, nil
}
