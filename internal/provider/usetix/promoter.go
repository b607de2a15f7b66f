package usetix

import (
	"context"
	"fmt"
	"strings"

	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
	"terraform-provider-promo/internal/provider/values"
)

var promoter = &kind.Lookup{
	Name:        "promo_promoter",
	Description: "Finds a Usetix promoter by email address. One who has not accepted the invitation is an error, since there is no id yet.",
	Keys:        promo.Fields{"email"},
	Attributes: []kind.Attribute{
		kind.Result("email", tftypes.String, "The promoter's email address, in any case."),
		kind.Result("id", tftypes.String, "The id that `promoter_membership_id` takes."),
		kind.Result("membership_id", tftypes.String, "The same id, under Usetix's name for it."),
		kind.Result("name", tftypes.String, "The promoter's name."),
		kind.Result("state", tftypes.String, "The state of the membership, as Usetix names it."),
	},
}

func (a account) readPromoter(ctx context.Context, arguments values.Object) (values.Object, error) {
	email := arguments.String("email")
	promoters, err := a.client.Promoters(ctx)
	if err != nil {
		return nil, err
	}
	address := strings.TrimSpace(email)
	for _, p := range promoters {
		if strings.EqualFold(p.Email, address) && p.MembershipID != "" {
			id := values.String(p.MembershipID.String())
			return values.Object{"id": id, "membership_id": id, "name": values.String(p.Name), "state": values.String(p.State)}, nil
		}
	}
	// This look-up only makes the error more exact, so its own failure does not matter.
	if invited, _ := a.client.Invited(ctx, address); invited {
		return nil, fmt.Errorf("the promoter %q has not accepted the invitation, and has no id until then. Ask them to accept it", email)
	}
	return nil, kind.Missing(title, "promoter", "email address", email)
}
