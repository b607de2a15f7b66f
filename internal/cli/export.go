package cli

import (
	"context"
	"flag"

	"terraform-provider-promo/internal/cli/export"
)

var exportCommand = command{
	name:    "export",
	purpose: "Print import and resource blocks for an account's codes",
	details: "It takes the\ncredentials from the provider's environment variables, and changes nothing on the platform.",
	setup: func(flags *flag.FlagSet) action {
		var options export.Options
		accountFlags := declareAccountFlags(flags, "leave out what is managed already, by a `FILE` of \"terraform show -json\"")
		flags.BoolVar(&options.IncludeDeleted, "include-deleted", false, "also soft-deleted codes: those that are inactive and have redemptions")
		flags.Func("lists", "make batches of codes with the same terms, with their texts in files under `DIR`", func(dir string) error {
			options.ListDir = dir
			return checkPath(dir)
		})

		return func(ctx context.Context, env Env, _ string) error {
			a, err := accountFlags.open(ctx, env)
			if err != nil {
				return err
			}
			options.Filter = a.filter
			options.State = a.state
			stopProgress := a.showProgress(env.Stderr)
			e, err := export.Load(ctx, a.session, a.platform, options)
			stopProgress()
			if err != nil {
				return err
			}
			notes, err := e.Write(env.Stdout)
			printNotes(env, notes)
			return err
		}
	},
}
