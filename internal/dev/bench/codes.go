package main

import (
	"context"
	"fmt"
	"strings"

	"terraform-provider-promo/internal/mock/stripe"
	"terraform-provider-promo/internal/provider"
)

const (
	echoPackage = "terraform-provider-promo/internal/dev/bench/echo"
	echoAddress = "terraform.local/echo/promo"

	// maxTimesEcho is the target for a no-change plan of 1,000 codes, on every platform.
	maxTimesEcho = 1.4

	// unpaced makes the set-up fast. What is measured has the default pace.
	unpaced = "-var=rate=100000"
)

func usetixConfig(count int) string {
	return fmt.Sprintf(`
resource "promo_code" "it" {
  count           = %d
  code            = "CODE-${count.index}"
  discount_type   = "percentage"
  discount_amount = 15
  usage_limit     = 1
}`, count)
}

func stripeConfig(count int) string {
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

func commetConfig(count int) string {
	return fmt.Sprintf(`
resource "promo_commet_offer" "it" {
  name   = "Sale"
  phases = [{ discount_type = "percentage", discount_amount = 15 }]
}
resource "promo_commet_code" "it" {
  count    = %d
  offer_id = promo_commet_offer.it.id
  code     = "CODE-${count.index}"
}`, count)
}

func (b *bench) usetixCodes(ctx context.Context) {
	w := b.workspace(ctx, usetixConfig(1000))
	w.setUp(ctx)
	b.compareWithEcho(ctx, w, "1,000 `promo_code`", 12)
}

func (b *bench) stripeCodes(ctx context.Context) {
	w := b.workspace(ctx, stripeConfig(1000))
	w.setUp(ctx, unpaced)
	b.compareWithEcho(ctx, w, "1,000 `promo_stripe_code`", 25)
}

func (b *bench) commetCodes(ctx context.Context) {
	w := b.workspace(ctx, commetConfig(1000))
	w.setUp(ctx)
	b.compareWithEcho(ctx, w, "1,000 `promo_commet_code`", 25)
}

// compareWithEcho reports the no-change plan of an applied workspace, beside that of its copy under the echo provider.
func (b *bench) compareWithEcho(ctx context.Context, w *workspace, resources string, maxRequests float64) {
	baseline := b.emptyWorkspace()
	for _, name := range []string{configFile, stateFile} {
		baseline.write(name, strings.ReplaceAll(w.read(name), provider.Address, echoAddress))
	}
	baseline.terraform(ctx, "init")

	plans := measurePlans(ctx, baseline, w)
	echo, ours := plans[0], plans[1]
	b.report("No-change plan, "+resources+", a provider that only echoes", echo, "the baseline")
	b.report("No-change plan, "+resources, ours,
		b.atMost(float64(ours.requests), maxRequests, "requests"),
		b.atMost(ratio(ours.time, echo.time), maxTimesEcho, "times the baseline"))
}

func (b *bench) largeAccount(ctx context.Context) {
	w := b.workspace(ctx, stripeConfig(1))
	w.setUp(ctx, unpaced)
	if b.err != nil {
		return // The mock has no coupon for the other codes.
	}
	for range 4999 {
		w.mock.Stripe.AddCode(stripe.Code{CouponID: "sale", Active: true})
	}
	m := w.measurePlan(ctx)
	b.report("No-change plan, 1 `promo_stripe_code` in an account of 5,000", m, b.atMost(float64(m.requests), 4, "requests"))
}
