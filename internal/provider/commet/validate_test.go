package commet_test

import (
	"fmt"
	"strings"
	"testing"

	"terraform-provider-promo/internal/acctest"
	"terraform-provider-promo/internal/acctest/inspect"
)

func TestValidateSaysWhatToWriteWithoutCredentials(t *testing.T) {
	t.Parallel()
	config := offer("edges", "phases = ["+percent("0.01")+","+percent("100")+`, { discount_type = "price", currency_amounts = { usd = 0 }, duration = "forever" }]`) +
		offer("longest", "phases = ["+strings.Repeat(percent("1")+",", 10)+"]") + code("a", `billing_interval = "one_time"`, "usage_limit = 1")
	config += offer("endless", `phases = [{ discount_type = "percentage", discount_amount = 5, duration = "forever" },`+percent("1")+"]")
	wants := []inspect.Want{inspect.Error("promo_commet_offer.endless", "No phase can follow")}
	for i, m := range []struct{ members, at, says string }{
		{`discount_type = "percentage", discount_amount = 12.345`, "discount_amount", "at most 2 decimals"},
		{`discount_type = "percentage", discount_amount = 0`, "discount_amount", "above 0 and up to 100"},
		{`discount_type = "percentage", discount_amount = 100.01`, "discount_amount", "above 0 and up to 100"},
		{`discount_type = "percentage", discount_amount = 5, currency = "usd"`, "currency", "A percentage has no currency"},
		{`discount_type = "percentage", discount_amount = 5, cycle_interval = "monthly"`, "cycle_interval", "Remove cycle_interval"},
		{`discount_type = "percentage", discount_amount = 5, duration = "repeating"`, "duration_in_cycles", "Add duration_in_cycles"},
		{`discount_type = "percentage", discount_amount = 5, duration_in_cycles = 3`, "duration_in_cycles", `goes with duration = "repeating"`},
		{`discount_type = "amount_off", discount_amount = 5`, "discount_type", `Write one of "percentage", "fixed", "price"`},
		{`discount_type = "fixed"`, "discount_amount", "Add discount_amount"},
		{`discount_type = "fixed", discount_amount = 5`, "currency", "needs a currency"},
		{`discount_type = "fixed", discount_amount = 0, currency = "usd"`, "discount_amount", "Write an amount above 0"},
		{`discount_type = "fixed", currency_amounts = { jpy = 5.5 }`, "currency_amounts", "too many decimals"},
		{`discount_type = "fixed", discount_amount = 5, currency = "usd", currency_amounts = { USD = 6 }`, "currency_amounts", "List only the other currencies"},
		{`discount_type = "price", discount_amount = -1, currency = "usd"`, "discount_amount", "Write 0 or more"},
	} {
		name := fmt.Sprint("phase", i)
		config += offer(name, "phases = [{ "+m.members+" }]")
		// Not every CLI can point inside a list, so the message has to name the attribute.
		wants = append(wants, inspect.Error("promo_commet_offer."+name, m.at, m.says))
	}
	for i, m := range []struct{ attribute, value, beside, says string }{
		{"name", `" "`, "", "The name is blank"},
		{"phases", "[]", "", "Write 1 to 10"},
		{"phases", "[" + strings.Repeat(percent("1")+",", 11) + "]", "", "There are 11 phases"},
		{"starts_at", `"2090-01-01"`, "", "Write a date, a time and a zone"},
		{"expires_at", `"2090-01-01T01:00:00+01:00"`, `starts_at = "2090-01-01T00:00:00Z"`, "would end before it starts"},
	} {
		name := fmt.Sprint("mistake", i)
		config += offer(name, m.attribute+" = "+m.value, m.beside)
		wants = append(wants, inspect.Error("promo_commet_offer."+name+"."+m.attribute, m.says))
	}
	for i, m := range []struct{ attribute, value, says string }{
		{"code", `"SUMMER 25"`, "Write only the letters"},
		{"offer_id", `""`, "The value is empty"},
		{"billing_interval", `"annual"`, `"yearly", "one_time"`},
		{"usage_limit", "0", "For no limit, leave it out"},
		{"plan_ids", `[""]`, "empty"},
	} {
		name := fmt.Sprint("mistake", i)
		config += code(name, m.attribute+" = "+m.value)
		wants = append(wants, inspect.Error("promo_commet_code."+name+"."+m.attribute, m.says))
	}
	env := acctest.New(t)
	env.Setenv("COMMET_API_KEY", "")
	inspect.Validate(t, env.Workspace(config)).Are(wants...)
	if n := env.Count(); n != 0 {
		t.Errorf("validate made %d requests", n)
	}
}
