package cli

import (
	"context"
	"errors"
	"flag"
	"os"

	"terraform-provider-promo/internal/cli/review"
)

var reviewCommand = command{
	name:    "review",
	operand: "[FILE]",
	purpose: "Turn a plan into a Markdown table for a pull request",
	details: "It reads the output of\n`terraform show -json PLAN` from FILE or, without one, from standard input.",
	setup: func(*flag.FlagSet) action {
		return func(ctx context.Context, env Env, path string) error {
			// Reading standard input cannot be interrupted, so Ctrl-C leaves it behind.
			done := make(chan error, 1)
			go func() { done <- reviewPlan(env, path) }()
			select {
			case err := <-done:
				return err
			case <-ctx.Done():
				return ctx.Err()
			}
		}
	},
}

func reviewPlan(env Env, path string) error {
	if path == "" || path == "-" {
		return review.Write(env.Stdout, env.Stdin)
	}
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	return errors.Join(review.Write(env.Stdout, file), file.Close())
}
