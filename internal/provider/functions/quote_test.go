package functions_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/function"
	"github.com/hashicorp/terraform-plugin-framework/types"
	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-go/tftypes"
	tftest "github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/knownvalue"
	"github.com/hashicorp/terraform-plugin-testing/plancheck"
	"github.com/hashicorp/terraform-plugin-testing/tfjsonpath"
	"github.com/zclconf/go-cty/cty"
	"github.com/zclconf/go-cty/cty/msgpack"

	"terraform-provider-promo/internal/provider/values"

	"terraform-provider-promo/internal/acctest"
)

func TestQuoteThroughTerraform(t *testing.T) {
	sheet := filepath.Join(t.TempDir(), "halves.csv")
	if err := os.WriteFile(sheet, []byte("code,discount_type,discount_amount\nHALVES,percentage,50\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	acctest.NewStarter(t).Steps(tftest.TestStep{
		Config:      `output "q" { value = provider::promo::quote({ discount_type = "fixed", discount_amount = 5, skip_sale_item = true }, [9]) }`,
		ExpectError: regexp.MustCompile(`Write\s+"skip_sale_items"`),
	}, tftest.TestStep{
		Config: example(t, "quote") + `
			output "exact" { value = provider::promo::quote(promo_code.half, [0.1, { price = 0.1, quantity = 13, currency = null }]).total == 0.7 }
			output "later" { value = provider::promo::quote(promo_code.half, [promo_code.half.id == "" ? 0 : 5]).total }
			output "typed" {
			  value = provider::promo::quote(
			    tomap({ discount_type = "fixed", discount_amount = 4.5 }),
			    tolist([{ price = 10, product_id = null }, { price = 20, product_id = null }]),
			  ).total == 25.5
			}
			resource "promo_code_batch" "halves" {
			  seed            = "5f0c1d7e9a3b48c2a6e4d8b1"
			  quantity        = 1
			  discount_type   = "percentage"
			  discount_amount = 50
			}
			data "promo_sheet" "halves" { path = "` + filepath.ToSlash(sheet) + `" }
			output "batch" { value = nonsensitive(provider::promo::quote(promo_code_batch.halves, [8]).total) }
			output "row" { value = provider::promo::quote(one(values(data.promo_sheet.halves.codes)), [8]).total }
			output "empty" { value = provider::promo::quote(promo_code.half, []).lines }`,
		ConfigPlanChecks: tftest.ConfigPlanChecks{PreApply: []plancheck.PlanCheck{
			plancheck.ExpectKnownOutputValueAtPath("basket", tfjsonpath.New("total"), knownvalue.Int64Exact(110)),
			plancheck.ExpectKnownOutputValue("exact", knownvalue.Bool(true)),
			plancheck.ExpectKnownOutputValue("typed", knownvalue.Bool(true)),
			plancheck.ExpectKnownOutputValue("empty", knownvalue.ListSizeExact(0)),
			plancheck.ExpectUnknownOutputValue("later"),
		}},
		Check: tftest.ComposeTestCheckFunc(tftest.TestCheckOutput("later", "2.5"), tftest.TestCheckOutput("batch", "4"), tftest.TestCheckOutput("row", "4")),
	})
}

// argument sends an HCL expression over the wire as Terraform does. In it, `unknown` is not known yet.
func argument(t *testing.T, source string) attr.Value {
	t.Helper()
	expression, diags := hclsyntax.ParseExpression([]byte(source), "", hcl.InitialPos)
	if diags.HasErrors() {
		t.Fatal(diags)
	}
	value, diags := expression.Value(&hcl.EvalContext{Variables: map[string]cty.Value{"unknown": cty.DynamicVal}})
	if diags.HasErrors() {
		t.Fatal(diags)
	}
	packed, err := msgpack.Marshal(value, cty.DynamicPseudoType)
	if err != nil {
		t.Fatal(err)
	}
	raw, err := tfprotov6.DynamicValue{MsgPack: packed}.Unmarshal(tftypes.DynamicPseudoType)
	if err != nil {
		t.Fatal(err)
	}
	dynamic, err := types.DynamicType.ValueFromTerraform(t.Context(), raw)
	if err != nil {
		t.Fatal(err)
	}
	return dynamic
}

// quote writes the result as "subtotal - discount = total currency [each line's total] flags".
func quote(t *testing.T, discount, items string) (string, *function.FuncError) {
	t.Helper()
	result, funcErr := call(t, "quote", argument(t, discount), argument(t, items))
	if funcErr != nil || result.IsUnknown() {
		return "unknown", funcErr
	}
	raw, err := result.ToTerraformValue(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	number := func(v tftypes.Value) string {
		d, err := values.DecimalOf(v)
		if err != nil {
			t.Fatal(err)
		}
		return d.Decimal.String()
	}
	q := values.ObjectOf(raw)
	var lines []string
	for _, line := range values.Elements(q["lines"]) {
		lines = append(lines, number(values.ObjectOf(line)["total"]))
	}
	text := fmt.Sprintf("%s - %s = %s %s %v", number(q["subtotal"]), number(q["discount"]), number(q["total"]), q.String("currency"), lines)
	for _, field := range q.Fields() {
		if q.Bool(field) {
			text += " " + string(field)
		}
	}
	return strings.Join(strings.Fields(text), " "), nil
}

func half(more string) string {
	return `{ discount_type = "percentage", discount_amount = 50, ` + more + `}`
}

func five(more string) string { return `{ discount_type = "fixed", discount_amount = 5, ` + more + `}` }

func TestQuotePrices(t *testing.T) {
	for name, tc := range map[string]struct{ discount, items, want string }{
		"a percentage":        {half(""), `[99.00]`, "99 - 49.5 = 49.5 [49.5]"},
		"free":                {five(""), `[2, 3]`, "5 - 5 = 0 [0 0] free"},
		"under the minimum":   {five(""), `[5.49]`, "5.49 - 5 = 0.49 [0.49] below_minimum"},
		"at the minimum":      {five(""), `[5.50]`, "5.5 - 5 = 0.5 [0.5]"},
		"once for the basket": {five(""), `[{ price = 10, quantity = 3 }, 20]`, "50 - 5 = 45 [27 18]"},
		"binary noise":        {half(""), `[1.1 * 3]`, "3.3 - 1.65 = 1.65 [1.65]"},
		"yen":                 {half(""), `[{ price = 999, currency = "JPY" }]`, "999 - 500 = 499 jpy [499]"},
		"another currency":    {five(`currency = "eur", currency_amounts = { USD = "6" }`), `[{ price = 10, currency = "usd" }]`, "10 - 6 = 4 usd [4]"},
		"a lone map":          {`{ discount_type = "fixed", currency_amounts = { gbp = 2 } }`, `[10]`, "10 - 2 = 8 gbp [8]"},
		"products":            {half(`product_ids = [7]`), `[{ price = 10, product_id = "7" }, { price = 10, product_id = 8 }]`, "20 - 5 = 15 [5 10]"},
		"sale items":          {half(`skip_sale_items = true`), `[{ price = 10, on_sale = true }, 10]`, "20 - 5 = 15 [10 5]"},
		"events":              {half(`event_id = "7"`), `[{ price = 10, event_id = 7 }, { price = 10, event_id = 8 }, 10]`, "30 - 10 = 20 [5 10 5]"},
		"strings from a CSV":  {half(`skip_sale_items = "true"`), `[{ price = "4.50", quantity = "2", on_sale = "false" }]`, "9 - 4.5 = 4.5 [4.5]"},
		"a new code and an event's tickets": {
			five(`code = "A", event_id = unknown, promoter_membership_id = null, expires_at = unknown, usage_limit = 5, max_per_customer = 1, active = true,
				reactivate_existing = true, id = unknown, event_title = unknown, share_url = unknown, redemptions_count = unknown, status = unknown,
				summary = unknown, created_at = unknown, updated_at = unknown`),
			`[{ id = unknown, title = "Entry", kind = "standard", state = "on_sale", price = 21, currency = "eur", stock = null }]`, "21 - 5 = 16 eur [16]",
		},
		"a batch":     {five(`prefix = "V-", quantity = 9, length = 12, seed = unknown, csv = unknown, out_of_sync_count = unknown`), `[8]`, "8 - 5 = 3 [3]"},
		"a sheet row": {five(`code = "A", extra = { owner = "Ann" }`), `[8]`, "8 - 5 = 3 [3]"},
		"a coupon": {
			five(`custom_id = unknown, name = null, currency = "eur", currency_amounts = null, duration = "once", duration_in_months = null,
				product_ids = null, metadata = { a = unknown }, livemode = unknown`), `[8]`, "8 - 5 = 3 eur [3]",
		},
		"an offer and a plan's prices": {
			`{ name = "Intro", starts_at = null, managed_by = unknown, phases = [
				{ discount_type = "price", discount_amount = 1, currency = "usd", duration = unknown, duration_in_cycles = null, cycle_interval = null }, unknown] }`,
			`[{ id = "p1", billing_interval = "monthly", price = 99, currency = "usd", offer_id = null }]`, "99 - 98 = 1 usd [1]",
		},
		"a percentage with an unknown currency": {half(`currency = unknown, currency_amounts = unknown`), `[{ price = 8, currency = "eur" }]`, "8 - 4 = 4 eur [4]"},
		"an unknown in another currency":        {five(`currency = "eur", currency_amounts = { usd = unknown }`), `[8]`, "8 - 5 = 3 eur [3]"},
		"an unknown that no item is touched by": {half(`skip_sale_items = unknown`), `[{ price = 8, product_id = unknown, event_id = unknown }]`, "8 - 4 = 4 [4]"},
	} {
		t.Run(name, func(t *testing.T) {
			if got, err := quote(t, tc.discount, tc.items); err != nil || got != tc.want {
				t.Errorf("got %q (%v), want %q", got, err, tc.want)
			}
		})
	}
}

func TestQuoteIsUnknownWhileThePriceIs(t *testing.T) {
	for _, arguments := range [][2]string{
		{`unknown`, `[1]`},
		{`{ discount_type = unknown, discount_amount = 5 }`, `[1]`},
		{`{ discount_type = "fixed", discount_amount = unknown }`, `[1]`},
		{`{ phases = unknown }`, `[1]`},
		{`{ phases = [unknown] }`, `[1]`},
		{five(`currency = unknown`), `[1]`},
		{five(`currency = "eur", currency_amounts = { usd = unknown }`), `[{ price = 1, currency = "usd" }]`},
		{`{ discount_type = "fixed", currency_amounts = unknown }`, `[1]`},
		{half(`currency = unknown`), `[1]`},
		{half(`product_ids = [unknown]`), `[{ price = 1, product_id = "a" }]`},
		{half(`product_ids = ["a"]`), `[{ price = 1, id = unknown }]`},
		{half(`event_id = unknown`), `[{ price = 1, event_id = 7 }]`},
		{half(`event_id = 7`), `[{ price = 1, event_id = unknown }]`},
		{half(`skip_sale_items = unknown`), `[{ price = 1, on_sale = true }]`},
		{half(`skip_sale_items = true`), `[{ price = 1, on_sale = unknown }]`},
		{half(""), `unknown`},
		{half(""), `[1, unknown]`},
		{half(""), `[{ price = 1, quantity = unknown }]`},
		{half(""), `[{ price = 1, currency = unknown }]`},
	} {
		if got, err := quote(t, arguments[0], arguments[1]); err != nil || got != "unknown" {
			t.Errorf("%s: got %q (%v)", arguments, got, err)
		}
	}
}

func TestQuoteRefusesABadDiscount(t *testing.T) {
	for discount, want := range map[string]string{
		`"SUMMER"`:                            "Pass a whole resource",
		`{ code = "A", coupon_id = unknown }`: "Pass its promo_stripe_coupon",
		`{ code = "A", offer_id = "o" }`:      "Pass its promo_commet_offer",
		`{ discount_amount = 5 }`:             "discount_type is not set",
		`{ discount_type = "fixed" }`:         "Add discount_amount",
		`{ phases = [] }`:                     "Write at least one",
		`{ phases = [{ discount_type = "fixed", curency = "eur" }] }`: `phases[0]: the key "curency" is not known. Write "currency"`,
		`{ discount_type = "percent", discount_amount = 5 }`:          `Write "percentage"`,
		`{ discount_type = "percentage", discount_amount = 101 }`:     "from 0 to 100",
		`{ discount_type = "fixed", discount_amount = -1 }`:           "-1.00 is negative",
		`{ discount_type = "fixed", discount_amount = "five" }`:       "discount_amount: this is not a number",
		five(`id = "1", summary = "", product_id = unknown`):          `Write "product_ids"`,
		five(`minimum_amount = 20`):                                   `"minimum_amount" is not known. Remove it`,
		five(`phases = [{}]`):                                         "both phases and discount_type",
		five(`currency = "euro"`):                                     "not a currency",
		five(`currency = "eur", currency_amounts = { eur = 6 }`):      `repeats "eur"`,
		five(`currency = "eur", currency_amounts = { jpy = 6.5 }`):    "too many decimals",
		five(`currency = "eur", currency_amounts = { usd = null }`):   `the amount for "usd" is null`,
		five(`currency_amounts = { usd = 6 }`):                        "needs a currency of its own",
		five(`currency_amounts = 6`):                                  "not a map",
		half(`currency_amounts = { usd = 6 }`):                        "a percentage has no currency_amounts",
		half(`product_ids = "a"`):                                     "product_ids: this is not a list",
		half(`product_ids = [null]`):                                  "one of the values is null",
		half(`event_id = true`):                                       "event_id: this is not a string",
		half(`skip_sale_items = "yes"`):                               "Write true or false",
	} {
		_, err := quote(t, discount, `[10]`)
		wantArgumentError(t, err, 0, want)
	}
}

func TestQuoteRefusesABadBasket(t *testing.T) {
	for _, tc := range []struct{ discount, items, want string }{
		{half(""), `10`, "this is not a list"},
		{half(""), `{ a = 10 }`, "pass values("},
		{half(""), `[1, null]`, "items[1]: there is no price"},
		{half(""), `[[1]]`, "items[0]: price: this is not a number"},
		{half(""), `[-1]`, "the price -1.00 is negative"},
		{half(""), `[1.005]`, "too many decimals"},
		{half(""), `[1e300]`, "out of range"},
		{`unknown`, `[{ price = 1, quantiy = 2 }]`, `Write "quantity"`},
		{half(""), `[{ price = 1, quantity = 1.5 }]`, "not a whole number"},
		{half(""), `[{ price = 1, quantity = -1 }]`, "quantity is -1"},
		{half(""), `[{ price = 1, currency = "eur" }, { price = 1, currency = "usd" }]`, "A basket has one currency"},
		{half(`product_ids = ["a"]`), `[1]`, "this item names none"},
		{five(`currency = "eur"`), `[{ price = 1, currency = "usd" }]`, `add "usd" to currency_amounts`},
		{`{ discount_type = "fixed", currency_amounts = { eur = 1, usd = 2 } }`, `[1]`, "several currencies"},
		{`{ discount_type = "fixed", discount_amount = 4.5 }`, `[{ price = 100, currency = "jpy" }]`, "the discount of 4.5 JPY has too many decimals"},
	} {
		_, err := quote(t, tc.discount, tc.items)
		wantArgumentError(t, err, 1, tc.want)
	}
}
