package cli

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"terraform-provider-promo/internal/cli/state"
	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider"
	"terraform-provider-promo/internal/provider/kind"
)

// accountFlags are the flags of the commands that list an account.
type accountFlags struct {
	platform, status, prefix string
	statePaths               []string
}

// account is what those flags stand for.
type account struct {
	platform *kind.Platform
	session  *kind.Session
	filter   promo.Filter
	// state is nil without --state.
	state *state.State
}

func platformNames() []string {
	names := make([]string, len(provider.Platforms))
	for i, p := range provider.Platforms {
		names[i] = p.Name()
	}
	return names
}

// declareAccountFlags takes the usage of --state, whose effect differs between the commands.
func declareAccountFlags(flags *flag.FlagSet, stateUsage string) *accountFlags {
	f, names := &accountFlags{}, platformNames()
	flags.StringVar(&f.platform, "platform", names[0], "the `NAME` of the platform: "+strings.Join(names, ", "))
	flags.StringVar(&f.status, "status", "", "only codes with this `STATUS`: "+strings.Join(promo.Statuses, ", "))
	flags.StringVar(&f.prefix, "prefix", "", "only codes that start with `TEXT`, in any case")
	flags.Func("state", stateUsage, func(path string) error {
		f.statePaths = append(f.statePaths, path)
		return checkPath(path)
	})
	return f
}

// checkPath keeps a shell variable that is not set from switching a flag off.
func checkPath(path string) error {
	if path == "" {
		return errors.New("the path is empty")
	}
	return nil
}

// open checks the flags and reads the state. It makes no request.
func (f *accountFlags) open(ctx context.Context, env Env) (*account, error) {
	names := platformNames()
	i := slices.Index(names, strings.ToLower(f.platform))
	switch {
	case i < 0:
		return nil, usageError{fmt.Errorf("there is no platform %q. Write one of %s", f.platform, strings.Join(names, ", "))}
	case f.status != "" && !slices.Contains(promo.Statuses, f.status):
		return nil, usageError{fmt.Errorf("there is no status %q. Write one of %s", f.status, strings.Join(promo.Statuses, ", "))}
	}
	a := &account{
		platform: provider.Platforms[i],
		session:  kind.NewSession(kind.Options{Version: env.Version, Getenv: env.Getenv}),
		filter:   promo.Filter{Status: promo.Status(f.status), Prefix: f.prefix},
	}
	a.session.Connect(a.platform, nil)
	for _, path := range f.statePaths {
		s, err := readState(ctx, env.Stdin, path)
		switch {
		case err != nil:
			return nil, fmt.Errorf("--state %s: %w", path, err)
		case a.state == nil:
			a.state = s
		default:
			a.state.Add(s)
		}
	}
	return a, nil
}

// readState leaves the reading behind on Ctrl-C, since a pipe's cannot be interrupted.
func readState(ctx context.Context, stdin io.Reader, path string) (*state.State, error) {
	type result struct {
		state *state.State
		err   error
	}
	done := make(chan result, 1)
	go func() {
		s, err := readStateFile(stdin, path)
		done <- result{s, err}
	}()
	select {
	case r := <-done:
		return r.state, r.err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func readStateFile(stdin io.Reader, path string) (*state.State, error) {
	if path == "-" {
		return state.Read(stdin)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	s, err := state.Read(file)
	return s, errors.Join(err, file.Close())
}

// printNotes leaves standard output to the result.
func printNotes(env Env, notes []string) {
	for _, note := range notes {
		_, _ = fmt.Fprintln(env.Stderr, note) // There is nowhere left to report a failure.
	}
}
