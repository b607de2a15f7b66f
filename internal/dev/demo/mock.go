package main

import (
	"bufio"
	"context"
	"crypto/rand"
	"fmt"
	"strings"
)

const originVariable = "USETIX_API_URL"

// startMock runs the binary's mock command, and gives later commands the variables that it prints.
func (s *stage) startMock(ctx context.Context) (stop func(), _ error) {
	ctx, cancel := context.WithCancel(ctx)
	var stderr strings.Builder
	cmd := s.command(ctx, s.in.Provider, "mock")
	cmd.Stderr = &stderr
	stdout, err := cmd.StdoutPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		cancel()
		return nil, err
	}
	stop = func() {
		cancel()
		_ = cmd.Wait() // It reports the cancellation.
	}

	s.variables = map[string]string{"TF_CLI_ARGS": "-no-color", "TF_VAR_seed": rand.Text()}
	for lines := bufio.NewScanner(stdout); lines.Scan(); {
		name, value, _ := strings.Cut(strings.TrimPrefix(lines.Text(), "export "), "=")
		if !strings.HasPrefix(name, "USETIX_") {
			continue
		}
		s.printf("%s\n", lines.Text())
		s.variables[name] = value
		if s.variables[originVariable] != "" && s.variables["USETIX_TOKEN"] != "" {
			return stop, nil
		}
	}
	stop()
	return nil, fmt.Errorf("the mock ended before it printed its variables: %s", &stderr)
}
