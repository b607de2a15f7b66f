// Package commet declares the Commet types.
package commet

import (
	"time"

	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-promo/internal/api/commet"
	"terraform-provider-promo/internal/api/transport"
	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
)

const title = "Commet"

// Platform is Commet.
var Platform = &kind.Platform{
	Title:      title,
	Secret:     kind.Attribute{Field: "api_key", Description: "An API key. It decides between the sandbox and the live organization."},
	DefaultURL: "https://commet.co",
	Kinds:      []*kind.Kind{offer, code},
	Lookups:    []*kind.Lookup{plan},
	Connect:    connect,
}

type account struct {
	client *commet.Client
	codes  *kind.Backend
}

func connect(config transport.Config, _ map[promo.Field]string, now func() time.Time) kind.Account {
	client := commet.New(config, now)
	a := account{client: client, codes: &kind.Backend{Records: client.Codes}}
	a.codes.ValidatePlan = a.checkCode
	return kind.Account{
		Backends: map[*kind.Kind]*kind.Backend{
			offer: {Records: a.client.Offers},
			code:  a.codes,
		},
		Readers: map[*kind.Lookup]kind.Reader{plan: a.readPlan},
	}
}

var managedBy = kind.Result(promo.FieldManagedBy, tftypes.String, "The integration that manages it, if any. Then a code can only be switched on and off, and an offer only renamed.")

// checkManaged refuses edits to what an integration owns, except to the one field that Commet leaves open, and to those that are never sent.
func checkManaged(c *promo.Change, open promo.Field, allowed string, unsent ...promo.Field) promo.Findings {
	var fs promo.Findings
	if c.Creates() || c.Before.ManagedBy == "" {
		return fs
	}
	for _, field := range c.Changed.Without(open).Without(unsent...) {
		if c.Sets(field) {
			fs.Errorf(field, "An integration manages it", "It is managed by %q, so it can only be %s here, with %s. "+
				"Put %s back as it was, or change it in that integration.", c.Before.ManagedBy, allowed, open, field)
		}
	}
	return fs
}
