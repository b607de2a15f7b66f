package commet_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"terraform-provider-promo/internal/acctest"
	"terraform-provider-promo/internal/acctest/inspect"
	"terraform-provider-promo/internal/mock/commet"
)

func TestMain(m *testing.M) { acctest.Main(m) }

func block(resourceType, name string, lines []string, usual ...[2]string) string {
	body := "\n" + strings.Join(lines, "\n")
	for _, u := range usual {
		if !strings.Contains(body, "\n"+u[0]+" =") {
			body += "\n" + u[0] + " = " + u[1]
		}
	}
	return fmt.Sprintf("resource %q %q {%s\n}\n", resourceType, name, body)
}

// offer returns an offer of 10% off once, unless the lines say otherwise.
func offer(name string, lines ...string) string {
	return block("promo_commet_offer", name, lines, [2]string{"name", `"` + name + `"`}, [2]string{"phases", "[" + percent("10") + "]"})
}

func percent(amount string) string {
	return `{ discount_type = "percentage", discount_amount = ` + amount + ` }`
}

// code returns a code whose name is also its text, on the offer ofr_ten, unless the lines say otherwise.
func code(name string, lines ...string) string {
	return block("promo_commet_code", name, lines, [2]string{"code", `"` + name + `"`}, [2]string{"offer_id", `"ofr_ten"`})
}

// on puts a code on an offer of the same configuration.
func on(offer string) string { return "offer_id = promo_commet_offer." + offer + ".id" }

// organization returns a mock with no codes, and offers of 10%, 80% and 100% off that Terraform does not manage.
func organization(t *testing.T, readings commet.Readings) *acctest.Env {
	env := acctest.New(t)
	env.Commet.SetReadings(readings)
	for name, points := range map[string]int{"ten": 1000, "eighty": 8000, "free": 10000} {
		env.Commet.AddOffer(commet.Offer{ID: "ofr_" + name, Name: name, Active: true, Phases: once(points)})
	}
	return env
}

// holds checks all of the organization's codes, each as one line that leaves out what is not set.
func holds(t *testing.T, env *acctest.Env, want ...string) {
	t.Helper()
	names := map[string]string{}
	for _, o := range env.Commet.Offers() {
		names[o.ID] = o.Name
	}
	var got []string
	for _, c := range env.Commet.Codes() {
		words := slices.Concat([]string{c.Code, "on", names[c.OfferID], c.BillingInterval}, c.PlanIDs)
		if c.FirstPurchaseOnly {
			words = append(words, "first")
		}
		if c.MaxRedemptions != nil {
			words = append(words, fmt.Sprint("limit=", *c.MaxRedemptions))
		}
		if c.ExpiresAt != nil {
			words = append(words, "until="+c.ExpiresAt.UTC().Format(time.RFC3339))
		}
		if c.RedemptionCount > 0 {
			words = append(words, fmt.Sprint("used=", c.RedemptionCount))
		}
		if !c.Active {
			words = append(words, "off")
		}
		got = append(got, strings.Join(strings.Fields(strings.Join(words, " ")), " "))
	}
	inspect.Lines(t, "codes at Commet", got, want...)
}

// holdsOffers checks all of the organization's offers, whose creation order and ids are left to chance.
func holdsOffers(t *testing.T, env *acctest.Env, want ...commet.Offer) {
	t.Helper()
	byName := cmpopts.SortSlices(func(a, b commet.Offer) bool { return a.Name < b.Name })
	if diff := cmp.Diff(want, env.Commet.Offers(), byName, cmpopts.EquateEmpty(), cmpopts.IgnoreFields(commet.Offer{}, "ID", "CreatedAt", "UpdatedAt")); diff != "" {
		t.Fatalf("offers at Commet (-want +got):\n%s", diff)
	}
}

func once(basisPoints int) []commet.Phase {
	return []commet.Phase{{Type: commet.Percentage, Percentage: basisPoints, DurationCycles: new(1)}}
}

func importing(address, id string) string {
	return fmt.Sprintf("import {\nto = %s\nid = %q\n}\n", address, id)
}
