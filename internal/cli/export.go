package cli

import (
	"context"
	"flag"
	"fmt"
	"slices"
	"strings"

	"terraform-provider-promo/internal/cli/export"
	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider"
	"terraform-provider-promo/internal/provider/kind"
)

var exportCommand = command{
	name:    "export",
	purpose: "Print import and resource blocks for an account's codes",
	details: "It takes the\ncredentials from the provider's environment variables, and changes nothing.",
	setup: func(flags *flag.FlagSet) action {
		var names []string
		for _, p := range provider.Platforms {
			names = append(names, p.Name())
		}
		var options export.Options
		platform := flags.String("platform", names[0], "the `NAME` of the platform: "+strings.Join(names, ", "))
		status := flags.String("status", "", "only codes with this `STATUS`: "+strings.Join(promo.Statuses, ", "))
		flags.StringVar(&options.Filter.Prefix, "prefix", "", "only codes that start with `TEXT`, in any case")
		flags.BoolVar(&options.IncludeDeleted, "include-deleted", false, "also soft-deleted codes: those that are inactive and have redemptions")

		return func(ctx context.Context, env Env, _ string) error {
			i := slices.Index(names, strings.ToLower(*platform))
			switch {
			case i < 0:
				return usageError{fmt.Errorf("there is no platform %q. Write one of %s", *platform, strings.Join(names, ", "))}
			case *status != "" && !slices.Contains(promo.Statuses, *status):
				return usageError{fmt.Errorf("there is no status %q. Write one of %s", *status, strings.Join(promo.Statuses, ", "))}
			}
			options.Filter.Status = promo.Status(*status)
			session := kind.NewSession(kind.Options{Version: env.Version, Getenv: env.Getenv})
			session.Connect(provider.Platforms[i], nil)
			notes, err := export.Write(ctx, env.Stdout, session, provider.Platforms[i], options)
			for _, note := range notes {
				report(env.Stderr, note+"\n", exitOK)
			}
			return err
		}
	},
}
