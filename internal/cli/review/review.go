// Package review turns a Terraform plan into Markdown: why it was refused, its warnings, and what its promo codes give away.
package review

import (
	"io/fs"
	"slices"
	"strings"
	"time"

	tfjson "github.com/hashicorp/terraform-json"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
)

// maxPageSize is in bytes. It leaves room for a team's own words in a GitHub comment, which holds 65,536 characters.
const maxPageSize = 60_000

const (
	failedNote     = "> **This plan failed and cannot be applied.** Changes that it refused or did not reach are missing here.\n\n"
	noReasonNote   = "> The reasons are in the output of `terraform plan`.\n\n"
	incompleteNote = "> **This plan is partial.** It was targeted or has deferred changes, which are missing here.\n\n"
	overBudgetNote = "> **This plan exceeds the budget.** See the last section.\n\n"
)

// Input is what Terraform gave. A plan that fails early has diagnostics and no Plan.
type Input struct {
	Plan        *Plan
	Diagnostics []tfjson.Diagnostic

	// failed and folder are set by Run, which sees Terraform's exit status and the files that it planned.
	failed bool
	folder fs.FS
}

// Failed reports whether the plan cannot be applied.
func (in Input) Failed() bool {
	return in.failed || in.Plan != nil && in.Plan.Errored || slices.ContainsFunc(in.Diagnostics, isError)
}

// Options are the same for any plan.
type Options struct {
	Platforms []*kind.Platform
	// Tokens are credentials, which are hidden wherever a message repeats them.
	Tokens []string
	// OrderValues price percentages. Without a Budget, none is checked.
	OrderValues, Budget promo.Amounts
	// TimeZone is nil for UTC.
	TimeZone *time.Location
}

// Review is the finished page.
type Review struct {
	Markdown string
	// OverBudget says in one line why the budget is exceeded, and is empty if it is not.
	OverBudget string
}

// reviewer has what every section of the page is written from.
type reviewer struct {
	Options
	plan      *Plan
	resources []*resource
	secrets   *secrets
	pricing   promo.Pricing
	// now is when the plan was made, so that a review of it comes out the same on any day.
	now time.Time
	// assumed is filled in while costs are worked out.
	assumed assumptions
}

// New writes the review.
func New(in Input, options Options) (Review, error) {
	plan := in.Plan
	if plan == nil {
		plan = &Plan{}
	}
	types := declaredTypes(options.Platforms)
	resources, err := resourcesOf(plan, types)
	if err != nil {
		return Review{}, err
	}
	findParents(resources, plan, in.folder)
	rv := &reviewer{Options: options, plan: plan, resources: resources, pricing: pricingOf(options), now: plan.Timestamp}
	rv.secrets = secretsOf(plan, in.Diagnostics, types, options)
	if rv.now.IsZero() {
		rv.now = time.Now()
	}

	var budget budgetCheck
	if len(options.Budget) > 0 && in.Plan != nil {
		budget = rv.checkBudget(in.Failed())
	}
	head := "### Promo code review\n\n" + banners(in, budget) + rv.diagnostics(in.Diagnostics)
	if in.Plan == nil {
		return Review{Markdown: head + "Terraform stopped before it had a plan, so there are no changes or costs to show.\n"}, nil
	}
	rows := rv.rows()
	foot := rv.totals(rows) + rv.notes() + budget.markdown
	page := head + rv.table(rows, maxPageSize-len(head)-len(foot)) + foot
	return Review{Markdown: page, OverBudget: budget.excess}, nil
}

func banners(in Input, budget budgetCheck) string {
	var text strings.Builder
	switch {
	case in.Failed():
		text.WriteString(failedNote)
		if !slices.ContainsFunc(in.Diagnostics, isError) {
			text.WriteString(noReasonNote)
		}
	case in.Plan != nil && in.Plan.Complete != nil && !*in.Plan.Complete:
		text.WriteString(incompleteNote)
	}
	if budget.excess != "" {
		text.WriteString(overBudgetNote)
	}
	return text.String()
}
