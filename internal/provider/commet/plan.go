package commet

import (
	"cmp"
	"context"
	"errors"

	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-promo/internal/api"
	"terraform-provider-promo/internal/api/commet"
	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
	"terraform-provider-promo/internal/provider/values"
)

var prices = kind.Attribute{Field: "prices", Use: kind.ReadOnly, Description: "Its base prices. `quote` takes them as they are.", Nested: []kind.Attribute{
	kind.Result("id", tftypes.String, "The price's id."),
	kind.Result("billing_interval", tftypes.String, "How often it is charged."),
	kind.Result("price", tftypes.Number, "The price in major units."),
	kind.Result("currency", tftypes.String, "Always `usd`."),
	kind.Result("offer_id", tftypes.String, "Its introductory offer, if it has one."),
}}

var plan = &kind.Lookup{
	Name:        "promo_commet_plan",
	Description: "Finds a Commet plan by `id` or by `code`, with its prices.",
	Keys:        promo.Fields{"id", "code"},
	Attributes: []kind.Attribute{
		kind.Result("id", tftypes.String, "The id that `plan_ids` takes."),
		kind.Result("code", tftypes.String, "The plan's code, such as `pro`."),
		kind.Result("name", tftypes.String, "The plan's name."),
		prices,
	},
}

func (a account) readPlan(ctx context.Context, arguments values.Object) (values.Object, error) {
	key := cmp.Or(arguments.String("id"), arguments.String("code"))
	p, err := a.client.Plan(ctx, key)
	if errors.Is(err, api.ErrNotFound) {
		return nil, kind.Missing(title, "plan", "id or code", key)
	} else if err != nil {
		return nil, err
	}
	basePrices := p.BasePrices()
	objects := make([]values.Object, len(basePrices))
	for i, price := range basePrices {
		objects[i] = values.Object{
			"id":               values.String(price.ID),
			"billing_interval": values.String(price.BillingInterval),
			"price":            values.Decimal(price.Amount()),
			"currency":         values.String(string(commet.PlanCurrency)),
			"offer_id":         values.String(price.OfferID),
		}
	}
	return values.Object{"id": values.String(p.ID), "code": values.String(p.Code), "name": values.String(p.Name), prices.Field: prices.List(objects)}, nil
}
