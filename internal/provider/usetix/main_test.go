package usetix_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"terraform-provider-promo/internal/acctest"
	"terraform-provider-promo/internal/acctest/inspect"
)

func TestMain(m *testing.M) { acctest.Main(m) }

// code returns a resource whose name is also its text. The lines can replace that and a discount of 10%.
func code(name string, lines ...string) string {
	body := "\n" + strings.Join(lines, "\n")
	for _, usual := range [][2]string{{"code", `"` + name + `"`}, {"discount_type", `"percentage"`}, {"discount_amount", "10"}} {
		if !strings.Contains(body, "\n"+usual[0]+" =") {
			body += "\n" + usual[0] + " = " + usual[1]
		}
	}
	return fmt.Sprintf("resource \"promo_code\" %q {%s\n}\n", name, body)
}

const fixed = `discount_type = "fixed"`

// holds checks all of the account's codes, each as one line that leaves out what is not set.
func holds(t *testing.T, env *acctest.Env, want ...string) {
	t.Helper()
	var got []string
	for _, c := range env.Usetix.Codes() {
		line := c.Code + " " + c.DiscountAmount.String() + map[string]string{"percentage": "%", "fixed": " EUR"}[c.DiscountType] +
			set("event", c.EventID) + set("promoter", c.PromoterMembershipID) + set("limit", c.UsageLimit) + set("each", c.MaxPerCustomer)
		if c.ExpiresAt != nil {
			line += " until=" + c.ExpiresAt.UTC().Format(time.RFC3339)
		}
		if c.RedemptionsCount > 0 {
			line += fmt.Sprint(" used=", c.RedemptionsCount)
		}
		if !c.Active {
			line += " off"
		}
		got = append(got, line)
	}
	inspect.Lines(t, "codes at Usetix", got, want...)
}

func set[T int | int64](name string, value *T) string {
	if value == nil {
		return ""
	}
	return fmt.Sprintf(" %s=%d", name, *value)
}

func redeem(env *acctest.Env, texts ...string) {
	for _, text := range texts {
		env.Must(env.Usetix.Redeem(text))
	}
}

func patch(members string) string { return `PATCH {"promo_code":{` + members + `}}` }
