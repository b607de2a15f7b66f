// Command bench measures time, requests and peak memory through the real CLI, against the mock at 100 ms a request.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"time"

	"terraform-provider-promo/internal/dev/terraform"
	"terraform-provider-promo/internal/mock"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context) (err error) {
	dir, err := os.MkdirTemp("", "promo-bench")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	b := &bench{dir: dir}
	if b.in, err = terraform.Install(ctx, dir); err != nil {
		return err
	}
	fmt.Printf("%s/%s, %d cores, %s a request. A plan's time is the median of %d.\n\n", runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), latency, repeats)
	fmt.Println("| Work | Time | Requests | Provider memory | CLI memory | Target |\n|---|--:|--:|--:|--:|---|")
	for _, scenario := range []func(context.Context){b.singleCodes, b.batches, b.rateLimits, b.stripeRefreshes, b.reports, b.codeLists} {
		scenario(ctx)
	}
	if b.err == nil {
		fmt.Printf("\nTargets missed: %d.\n", b.missed)
	}
	return b.err
}

const usetixTerms = `
  discount_type   = "percentage"
  discount_amount = 15
  usage_limit     = 1
}`

func usetixBatch(quantity int) string {
	return fmt.Sprintf(`resource "promo_code_batch" "it" {
  seed     = "a-seed-for-the-benchmark"
  prefix   = "VIP-"
  quantity = %d`, quantity) + usetixTerms
}

func stripeCodes(count int) string {
	return fmt.Sprintf(`
variable "rate" { default = null }
provider "promo" { stripe = { max_requests_per_second = var.rate } }
resource "promo_stripe_coupon" "it" {
  custom_id       = "sale"
  discount_type   = "percentage"
  discount_amount = 15
}
resource "promo_stripe_code" "it" {
  count     = %d
  coupon_id = promo_stripe_coupon.it.id
  code      = "CODE-${count.index}"
}`, count)
}

// unpaced makes the set-up fast. What is measured has the default pace.
const unpaced = "-var=rate=100000"

func (b *bench) singleCodes(ctx context.Context) {
	floor := b.site(ctx, `resource "terraform_data" "it" { count = 1000 }`)
	floor.setUp(ctx)
	b.report("No-change plan, 1,000 `terraform_data` by `count`", floor.plan(ctx), "the floor")

	codes := b.site(ctx, `resource "promo_code" "it" {
  count = 1000
  code  = "CODE-${count.index}"`+usetixTerms)
	codes.setUp(ctx)
	codes.withoutListing.Store(true)
	baseline := codes.plan(ctx)
	b.report("No-change plan, 1,000 `promo_code`, one GET each", baseline, "the baseline")
	codes.withoutListing.Store(false)
	m := codes.plan(ctx)
	b.report("No-change plan, 1,000 `promo_code` by `count`", m,
		b.atMost(float64(m.requests), 12, "requests"), b.atMost(ratio(m.time, baseline.time), 1.0/3, "of the baseline"))
}

func (b *bench) batches(ctx context.Context) {
	// Over a set, Terraform is ten times slower, which would flatter the batch.
	floor := b.site(ctx, `locals { codes = { for i in range(1000) : "CODE-${i}" => i } }
resource "terraform_data" "it" { for_each = local.codes }`)
	floor.setUp(ctx)
	yardstick := floor.plan(ctx)
	b.report("No-change plan, 1,000 `terraform_data` by `for_each`", yardstick, "the yardstick")

	small := b.site(ctx, usetixBatch(10_000))
	small.setUp(ctx)
	m := small.plan(ctx)
	b.report("No-change plan, a batch of 10,000", m, b.atMost(float64(m.requests), 3, "requests"), b.atMost(ratio(m.time, yardstick.time), 1, "of the yardstick"))

	large := b.site(ctx, usetixBatch(100_000))
	large.setUp(ctx)
	l := large.plan(ctx)
	b.report("No-change plan, a batch of 100,000", l, b.atMost(ratio(l.time, m.time), 12, "times the 10,000"), b.atMost(float64(l.providerMB), 500, "MB"))
}

func (b *bench) rateLimits(ctx context.Context) {
	batch := b.site(ctx, usetixBatch(1000))
	batch.SetRateLimit(mock.RateLimit{PerSecond: 25})
	m := batch.measure(ctx, "apply", "-auto-approve")
	b.report("Create a batch of 1,000 under an untold limit of 25 a second", m, b.atMost(ratio(m.time, 40*time.Second), 1.15, "times 40 s"))

	codes := b.site(ctx, stripeCodes(200))
	codes.SetRateLimit(mock.RateLimit{PerSecond: 25})
	m = codes.measure(ctx, "apply", "-auto-approve")
	b.report("Create 200 `promo_stripe_code` under a limit of 25 a second", m, b.atMost(ratio(m.time, 8*time.Second), 1.3, "times 8 s"))
}

func (b *bench) stripeRefreshes(ctx context.Context) {
	many := b.site(ctx, stripeCodes(1000))
	many.setUp(ctx, unpaced)
	m := many.plan(ctx)
	b.report("No-change plan, 1,000 `promo_stripe_code`", m, b.atMost(float64(m.requests), 25, "requests"))

	one := b.site(ctx, stripeCodes(1))
	one.setUp(ctx, unpaced)
	one.crowdStripe(4999)
	m = one.plan(ctx)
	b.report("No-change plan, 1 `promo_stripe_code` in an account of 5,000", m, b.atMost(float64(m.requests), 4, "requests"))
}

func ratio(a, b time.Duration) float64 { return a.Seconds() / b.Seconds() }
