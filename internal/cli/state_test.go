package cli_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"terraform-provider-promo/internal/acctest"
	"terraform-provider-promo/internal/mock/commet"
	"terraform-provider-promo/internal/mock/stripe"
	"terraform-provider-promo/internal/mock/usetix"
	"terraform-provider-promo/internal/promo"
)

const seed = "a-seed-for-the-state-tests"

// managedAccount has resources on every platform. Two of its labels are those that export would pick for other records.
const managedAccount = `
module "partners" { source = "./partners" }
data "promo_code" "only_read" { code = "FREE4ALL" }

resource "promo_code" "welcome10" {
  for_each        = toset(["HUSH-HUSH"])
  code            = sensitive(each.key)
  discount_type   = "percentage"
  discount_amount = 50
}
resource "promo_code_batch" "crew" {
  seed            = "` + seed + `"
  prefix          = "CREW-"
  quantity        = 3
  discount_type   = "fixed"
  discount_amount = 10
  usage_limit     = 1
}
resource "promo_stripe_coupon" "welcome" {
  for_each        = toset(["gold"])
  custom_id       = each.key
  discount_type   = "percentage"
  discount_amount = 20
}
resource "promo_stripe_code_batch" "gold" {
  seed      = "` + seed + `"
  prefix    = "GOLD-"
  quantity  = 2
  coupon_id = promo_stripe_coupon.welcome["gold"].id
}
resource "promo_commet_code_batch" "beta" {
  seed     = "` + seed + `"
  prefix   = "BETA-"
  quantity = 2
  offer_id = module.partners.offer_id
}`

const partnersModule = `
terraform {
  required_providers { promo = { source = "terraform.local/promo/promo" } }
}
resource "promo_commet_offer" "it" {
  name   = "Partners"
  phases = [{ discount_type = "percentage", discount_amount = 5 }]
}
resource "promo_code" "it" {
  code            = "ACME"
  discount_type   = "percentage"
  discount_amount = 5
}
output "offer_id" { value = promo_commet_offer.it.id }`

func batchTexts(prefix string, n int) (texts []string) {
	for _, text := range (promo.Batch{Seed: seed, Prefix: prefix, Length: promo.DefaultLength}).Codes(n) {
		texts = append(texts, text)
	}
	return texts
}

func TestReportAndExportFollowARealState(t *testing.T) {
	t.Parallel()
	env := acctest.NewStarter(t)
	w := env.Workspace(managedAccount)
	env.Must(os.Mkdir(filepath.Join(w.Dir, "partners"), 0o700))
	w.WriteFile("partners/main.tf", partnersModule)
	w.Run("init").OK()
	w.Apply().OK()
	w.WriteFile("state.json", w.Run("show", "-json").OK().Output)
	on := func(platform string, more ...string) []string {
		return append([]string{"--platform", platform, "--state", filepath.Join(w.Dir, "state.json")}, more...)
	}

	crew, gold, beta := batchTexts("CREW-", 5), batchTexts("GOLD-", 2), batchTexts("BETA-", 2)
	env.Must(env.Usetix.Redeem(crew[0]))
	// What a batch leaves behind when it shrinks past a redeemed code.
	env.Usetix.AddCode(usetix.Code{Code: crew[4], DiscountAmount: ten, RedemptionsCount: 1})
	env.Stripe.AddCode(stripe.Code{Code: "ONGOLD", CouponID: "gold", Active: true})
	env.Stripe.AddCode(stripe.Code{Code: gold[0], CouponID: stripe.WelcomeCouponID, TimesRedeemed: 1})
	offers := env.Commet.Offers()
	partners := offers[len(offers)-1].ID
	env.Commet.AddCode(commet.Code{Code: "ONPARTNERS", OfferID: partners, Active: true})
	env.ResetRequests()

	wantColumns(t, env, on("usetix"), "code address", "EARLYBIRD|", "WELCOME10|", "FIVEOFF|", "STREETTEAM|", "FREE4ALL|", crew[4]+"|",
		`HUSH-HUSH|promo_code.welcome10["HUSH-HUSH"]`, "ACME|module.partners.promo_code.it",
		crew[0]+"|promo_code_batch.crew", crew[1]+"|promo_code_batch.crew", crew[2]+"|promo_code_batch.crew")
	wantColumns(t, env, on("stripe", "--prefix", "gold"), "code status address",
		gold[0]+"|active|promo_stripe_code_batch.gold", gold[1]+"|active|promo_stripe_code_batch.gold", gold[0]+"|inactive|")
	wantColumns(t, env, on("commet", "--unmanaged"), "code", "LAUNCH", "WELCOME10", "FIVEOFF", "PARTNER", "ONPARTNERS")
	report(t, env, on("usetix")...).succeeds(t, "ADDRESS", "FREE4ALL", "unmanaged", "Unmanaged: 6 (4 live)")
	report(t, env, on("usetix", "--format", "json")...).succeeds(t, `"address":"promo_code_batch.crew"`, `"unmanaged": 6`)

	page := report(t, env, on("usetix", "--format", "html")...).omits(t, crew...).omits(t, "HUSH", seed).visible()
	page.succeeds(t, "Unmanaged 6 4 live", "Unmanaged codes", "FREE4ALL", "(sensitive) id", "Managed codes")
	page.succeeds(t, "Managed codes", "ACME module.partners.promo_code.it")
	page.succeeds(t, "Managed codes", "(sensitive) promo_code.welcome10[&#34;(sensitive)&#34;] active 50% off")
	page.succeeds(t, "Managed codes", "Batch of 3 codes promo_code_batch.crew active 2 active, 1 exhausted 10.00 EUR off 1 of 3 never 10.00 EUR 20.00 EUR")
	report(t, env, on("stripe", "--format", "html")...).omits(t, gold...).succeeds(t, "Batch of 2 codes")
	report(t, env, on("commet", "--format", "html", "--unmanaged")...).omits(t, beta...).omits(t, "Batch of").succeeds(t, "Only unmanaged codes.")

	w.WriteFile("usetix.tf", export(t, env, on("usetix")...).
		exports(t, "code.welcome10-2", "code.fiveoff", "code.streetteam", "code.free4all").notes(t, "Left out 5 codes that the state manages.").stdout)
	w.WriteFile("stripe.tf", export(t, env, on("stripe", "--status", "active")...).
		exports(t, "stripe_coupon.welcome-welcome", "stripe_coupon.five_off", "stripe_code.fiveoff", "stripe_code.welcome10", "stripe_code.ongold").
		succeeds(t, `coupon_id = promo_stripe_coupon.welcome["gold"].id`).stdout)
	w.WriteFile("commet.tf", export(t, env, on("commet", "--prefix", "on")...).
		exports(t, "commet_code.onpartners").succeeds(t, fmt.Sprintf("offer_id = %q", partners)).stdout)
	w.Plan().OK().Says("Plan: 10 to import, 0 to add, 0 to change, 0 to destroy.")
	wantOnlyReads(t, env)
}

// stateFile writes a state with one resource in its root module.
func stateFile(t *testing.T, address, attributes string) string {
	t.Helper()
	resourceType, label, _ := strings.Cut(address, ".")
	content := fmt.Sprintf(`{"format_version": "1.0", "values": {"root_module": {"resources": [
		{"address": %q, "mode": "managed", "type": %q, "name": %q, "values": {%s}}]}}}`, address, resourceType, label, attributes)
	path := filepath.Join(t.TempDir(), "state.json")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestSeveralStatesCanShareAnAccount(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	for _, text := range []string{"OURS", "WAITING", "STRAY"} {
		env.Usetix.AddCode(usetix.Code{Code: text, DiscountAmount: ten, Active: text != "WAITING"})
	}
	states := []string{
		"--state", stateFile(t, "promo_code.ours", `"id": "1", "code": "OURS"`),
		"--state", stateFile(t, "promo_code.stray", `"id": "2", "code": "WAITING", "active": true, "starts_at": "2099-01-01T00:00:00Z"`),
	}
	wantColumns(t, env, states, "code status address", "OURS|active|promo_code.ours", "WAITING|scheduled|promo_code.stray", "STRAY|active|")
	export(t, env, states...).exports(t, "code.stray")
}

func TestAStateOfAnotherAccountGetsAWarning(t *testing.T) {
	t.Parallel()
	env := acctest.NewStarter(t)
	path := stateFile(t, "promo_code.other", `"id": "2", "code": "OTHER", "created_at": "2001-01-01T00:00:00Z"`)
	const warning = "The state has 1 resource for Usetix codes, and the account has none of their records."
	report(t, env, "--state", path).succeeds(t, "Unmanaged: 5").notes(t, warning)
	export(t, env, "--state", path).succeeds(t, "WELCOME10").notes(t, warning)
}
