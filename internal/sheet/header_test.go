package sheet_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"terraform-provider-promo/internal/promo"
)

func TestSpellingsOfAColumn(t *testing.T) {
	for _, name := range []string{"usage_limit", "Usage Limit", "USAGE-LIMIT", "usageLimit", "Usage limit:", "\"Usage\nlimit\""} {
		if got := mustParse(t, "code,discount_amount,"+name+"\nA,5%,9", inZone(t, ""))[0].Terms.UsageLimit; got != promo.CountOf(9) {
			t.Errorf("under %q the limit is %v, want 9", name, got)
		}
	}
}

func TestAColumnThatWouldLiftARestrictionIsRefused(t *testing.T) {
	for name, want := range map[string]string{
		"usage_limt":              "misspelling of usage_limit",
		"usage_limits":            "misspelling of usage_limit",
		"usgae_limit":             "misspelling of usage_limit",
		"max_per_costumer":        "misspelling of max_per_customer",
		"expire_at":               "misspelling of expires_at",
		"evnt_id":                 "misspelling of event_id",
		"actvie":                  "misspelling of active",
		"Max uses":                "seems to mean usage_limit",
		"Usage":                   "seems to mean usage_limit",
		"max_per_cust":            "seems to mean max_per_customer",
		"Valid until":             "seems to mean expires_at",
		"Expires at (UTC)":        "seems to mean expires_at",
		"Enabled":                 "seems to mean active",
		"promoter_id":             "seems to mean promoter_membership_id",
		"usage_limit,Usage Limit": "this column twice",
		"note,Note":               "this column twice",
	} {
		wantRefusal(t, "code,discount_amount,"+name+"\nA,5%", inZone(t, ""), want)
	}
}

func TestOtherColumnsAreExtra(t *testing.T) {
	rows := mustParse(t, "code,discount_amount,Event,mode,Age limit,usage_limit,Quantity\nA,5%,gala,web,18,,3", inZone(t, ""))
	if diff := cmp.Diff(map[string]string{"event": "gala", "mode": "web", "age_limit": "18", "quantity": "3"}, rows[0].Extra); diff != "" {
		t.Error(diff)
	}
}

func TestCodeAndAmountAreNeeded(t *testing.T) {
	wantRefusal(t, "code,discount\nA,5%", inZone(t, ""), "no discount_amount column")
	wantRefusal(t, "voucher,discount_amount\nA,5%", inZone(t, ""), "no code column")
}

func TestTheHeaderCanGiveTheUnit(t *testing.T) {
	for name, want := range map[string]promo.DiscountType{"Discount amount (%)": promo.Percentage, "Discount amount in EUR": promo.Fixed} {
		if diff := cmp.Diff(discount(want, "5"), mustParse(t, "code,"+name+"\nA,5", inZone(t, ""))[0].Terms.Discount); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}
