package main

import (
	"bytes"
	"context"
	"fmt"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"terraform-provider-promo/internal/dev/terraform"
	"terraform-provider-promo/internal/mock"
)

const (
	configFile = "main.tf"
	stateFile  = "terraform.tfstate"
)

// workspace is a Terraform working directory with a mock of its own.
type workspace struct {
	bench  *bench
	dir    string
	mock   *mock.Server
	server *httptest.Server
}

// workspace returns an initialized workspace with a configuration and an empty account.
func (b *bench) workspace(ctx context.Context, config string) *workspace {
	w := b.emptyWorkspace()
	w.write(configFile, terraform.RequiredProviders+config)
	w.terraform(ctx, "init")
	return w
}

func (b *bench) emptyWorkspace() *workspace {
	dir, err := os.MkdirTemp(b.dir, "workspace")
	b.check(err)
	account := mock.New(mock.Options{Empty: true})
	w := &workspace{bench: b, dir: dir, mock: account, server: httptest.NewServer(account)}
	b.workspaces = append(b.workspaces, w)
	return w
}

// closeWorkspaces frees the mocks, so that collecting their memory does not slow the next case.
func (b *bench) closeWorkspaces() {
	for _, w := range b.workspaces {
		w.server.Close()
	}
	b.workspaces = nil
}

func (w *workspace) read(name string) string {
	content, err := os.ReadFile(filepath.Join(w.dir, name))
	w.bench.check(err)
	return string(content)
}

func (w *workspace) write(name, content string) {
	if w.bench.err == nil {
		w.bench.check(os.WriteFile(filepath.Join(w.dir, name), []byte(content), 0o600))
	}
}

// setUp applies the configuration, before the mock has any latency.
func (w *workspace) setUp(ctx context.Context, args ...string) {
	w.terraform(ctx, append([]string{"apply", "-auto-approve"}, args...)...)
}

func (w *workspace) terraform(ctx context.Context, args ...string) timing {
	return w.run(w.command(ctx, w.bench.in.CLI, args...), nil)
}

// output runs a program, and returns what it printed.
func (w *workspace) output(ctx context.Context, program string, args ...string) string {
	var stdout strings.Builder
	cmd := w.command(ctx, program, args...)
	cmd.Stdout = &stdout
	w.run(cmd, nil)
	return stdout.String()
}

func (w *workspace) command(ctx context.Context, program string, args ...string) *exec.Cmd {
	return w.bench.in.Command(ctx, w.dir, w.mock.Env(w.server.URL), program, args...)
}

// run runs a command to its end. It calls started, if there is one, as soon as the process exists.
func (w *workspace) run(cmd *exec.Cmd, started func(pid int)) timing {
	if w.bench.err != nil {
		return timing{}
	}
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	start := time.Now()
	err := cmd.Start()
	if err == nil {
		if started != nil {
			started(cmd.Process.Pid)
		}
		err = cmd.Wait()
	}
	if err != nil {
		w.bench.check(fmt.Errorf("%s: %w\n%s", strings.Join(cmd.Args[1:], " "), err, &stderr))
		return timing{}
	}
	return timing{time: time.Since(start), cpu: cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()}
}
