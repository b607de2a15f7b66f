package cli_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/acctest"
	"terraform-provider-promo/internal/cli"
	"terraform-provider-promo/internal/mock/commet"
	"terraform-provider-promo/internal/mock/stripe"
	"terraform-provider-promo/internal/mock/usetix"
)

// wantLists checks every file in dir, by name and by its texts in alphabetical order.
func wantLists(t *testing.T, dir string, want map[string]string) {
	t.Helper()
	entries, err := os.ReadDir(dir)
	got := map[string]string{}
	for _, entry := range entries {
		content, readErr := os.ReadFile(filepath.Join(dir, entry.Name()))
		err = errors.Join(err, readErr)
		got[entry.Name()] = strings.Join(slices.Sorted(strings.SplitSeq(strings.TrimSuffix(string(content), "\n"), "\n")), " ")
	}
	if diff := cmp.Diff(want, got); diff != "" || err != nil {
		t.Errorf("lists (-want +got):\n%s%v", diff, err)
	}
}

// addVouchers fills all three platforms with codes that belong in lists, and with every sort that does not.
func addVouchers(env *acctest.Env) {
	for _, code := range []usetix.Code{
		{Code: "VIP-1", Active: true},
		{Code: "VIP-SPENT", Active: true, RedemptionsCount: 1},
		{Code: "VIP-PROMOTED", Active: true, PromoterMembershipID: new(usetix.PromoterID)},
		{Code: "VIP-DELETED", RedemptionsCount: 1},
		{Code: "PAUSED-1"},
		{Code: "PAUSED-2"},
		{Code: "OVER-1", Active: true, ExpiresAt: longAgo},
		{Code: "OVER-2", Active: true, ExpiresAt: longAgo},
		{Code: "VIP 3", Active: true},
	} {
		code.DiscountAmount = ten
		code.UsageLimit = new(1)
		env.Usetix.AddCode(code)
	}

	nextYear := new(env.Now().AddDate(1, 0, 0))
	env.Stripe.AddCoupon(stripe.Coupon{ID: "sale", PercentOff: ten, RedeemBy: nextYear})
	env.Stripe.AddCoupon(stripe.Coupon{ID: "gone", PercentOff: ten})
	for i, code := range []stripe.Code{
		{Code: "S-SPENT", CouponID: "sale", Active: true, TimesRedeemed: 1},
		{Code: "s-lower", CouponID: "sale", Active: true},
		{Code: "S-1", CouponID: "sale", Active: true},
		{Code: "S-TWIN", CouponID: "sale", Active: true},
		{Code: "s-twin", CouponID: "sale"},
		{Code: "S-NOTED", CouponID: "sale", Active: true, Metadata: map[string]string{"a": "b"}},
		{Code: "ORPHAN-1", CouponID: "gone", Active: true},
		{Code: "ORPHAN-2", CouponID: "gone", Active: true},
	} {
		code.MaxRedemptions = new(1)
		code.ID = "promo_" + string(rune('a'+i))
		env.Stripe.AddCode(code)
	}
	env.Must(env.Stripe.DeleteCoupon("gone"))

	env.Commet.AddOffer(commet.Offer{ID: "ofr_beta", Name: "Beta", Active: true, Phases: tenPercent})
	for i, code := range []commet.Code{
		{Code: "ANYPLAN", Active: true},
		{Code: "PROONLY", Active: true, PlanIDs: []string{commet.ProPlanID}},
		{Code: "SPENT", RedemptionCount: 1},
		{Code: "THEIRS-1", Active: true, ManagedBy: "affiliates"},
		{Code: "THEIRS-2", Active: true, ManagedBy: "affiliates"},
	} {
		code.OfferID = "ofr_beta"
		code.MaxRedemptions = new(1)
		code.ID = "prm_" + string(rune('a'+i))
		env.Commet.AddCode(code)
	}
}

func TestListsHoldOnlyCodesThatABatchCanAdoptUnchanged(t *testing.T) {
	t.Parallel()
	env, dir := acctest.New(t), filepath.Join(t.TempDir(), "new", "lists")
	addVouchers(env)
	on := func(platform string) result {
		return export(t, env, "--platform", platform, "--lists", dir, "--include-deleted")
	}

	on("usetix").exports(t, "code_batch.vip", "code_batch.codes", "code.vip_promoted", "code.over_1", "code.over_2").
		notes(t, "2 codes are in no list", "The expiry is in the past", `Left out the code "9"`, "Exported 8 codes. 5 of them are in 2 lists under "+dir).
		succeeds(t, `"codes" {`, "usage_limit = 1 active = false }")
	on("stripe").exports(t, "stripe_coupon.sale", "stripe_code_batch.s",
		"stripe_code.s_twin", "stripe_code.s_twin-promo_e", "stripe_code.s_noted", "stripe_code.orphan_1", "stripe_code.orphan_2").
		// The expiry is the coupon's, and the spent code is off only because it is spent.
		succeeds(t, `s.txt") adopt_existing = true coupon_id = promo_stripe_coupon.sale.id usage_limit = 1 }`)
	on("commet").exports(t, "commet_offer.half_price_for_the_first_month", "commet_offer.beta", "commet_code_batch.codes-2", "commet_code.theirs_1", "commet_code.theirs_2").
		succeeds(t, "# Commet never returns plan_ids", `codes-2.txt") adopt_existing = true offer_id = promo_commet_offer.beta.id usage_limit = 1 }`)
	wantLists(t, dir, map[string]string{
		"vip.txt": "VIP-1 VIP-SPENT", "codes.txt": "PAUSED-1 PAUSED-2 VIP-DELETED", "s.txt": "S-1 S-SPENT s-lower", "codes-2.txt": "ANYPLAN PROONLY SPENT",
	})
	wantOnlyReads(t, env)
}

func addPair(env *acctest.Env, prefix string, percent int64) {
	for _, suffix := range []string{"1", "2"} {
		env.Usetix.AddCode(usetix.Code{Code: prefix + suffix, DiscountAmount: decimal.NewFromInt(percent), Active: true})
	}
}

func TestARelativeListFolderIsReadFromTheModule(t *testing.T) {
	env := acctest.New(t)
	addPair(env, "VIP-", 10)
	t.Chdir(t.TempDir())
	const want = `resource "promo_code_batch" "vip" {
  codes          = file("${path.module}/my $${lists}/vip.txt")
  adopt_existing = true

  discount_type   = "percentage"
  discount_amount = 10
}
`
	if diff := cmp.Diff(want, export(t, env, "--lists", "./my ${lists}/").succeeds(t).stdout); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
	wantLists(t, "my ${lists}", map[string]string{"vip.txt": "VIP-1 VIP-2"})
}

func TestListsOverwriteNothingAndFitBesideManagedBatches(t *testing.T) {
	t.Parallel()
	env, dir := acctest.New(t), t.TempDir()
	addPair(env, "VIP-A", 10)
	addPair(env, "VIP-B", 10)
	addPair(env, "VIP-C", 20)
	env.Must(os.WriteFile(filepath.Join(dir, "vip-2.txt"), []byte("MINE\n"), 0o600))
	path := stateFile(t, "promo_code_batch.vip", `"codes": "vip-a1\r\nvip-a2\r\n"`)
	export(t, env, "--lists", dir, "--state", path).exports(t, "code_batch.vip-3", "code_batch.vip-4")
	wantLists(t, dir, map[string]string{"vip-2.txt": "MINE", "vip-3.txt": "VIP-B1 VIP-B2", "vip-4.txt": "VIP-C1 VIP-C2"})
}

func TestAFailedExportLeavesNoList(t *testing.T) {
	t.Parallel()
	env, dir := acctest.New(t), t.TempDir()
	addPair(env, "VIP-", 10)
	file := filepath.Join(dir, "file")
	env.Must(os.WriteFile(file, []byte("MINE\n"), 0o600))
	export(t, env, "--lists", file).fails(t, 1, "cannot create the folder for --lists")

	reader, closed := io.Pipe()
	env.Must(reader.Close())
	if status := cli.Run(t.Context(), []string{"export", "--lists", dir}, cli.Env{Getenv: env.Getenv, Stdout: closed, Stderr: io.Discard}); status != 1 {
		t.Errorf("got status %d with standard output closed", status)
	}
	wantLists(t, dir, map[string]string{"file": "MINE"})
}
