package catalog

import (
	"context"

	"terraform-provider-promo/internal/api"
	"terraform-provider-promo/internal/promo"
)

// hideTexts returns a source whose errors do not repeat the text of the code that a request is about.
// Platforms quote it in their messages, and Terraform shows a message even if the text is sensitive.
func hideTexts(source Source, known *cache) Source {
	source.Client = redactingClient{Client: source.Client, known: known}
	if search := source.Search; search != nil {
		source.Search = func(ctx context.Context, key string) ([]*promo.Record, error) {
			found, err := search(ctx, key)
			return found, api.Redact(err, key)
		}
	}
	return source
}

type redactingClient struct {
	api.Client
	known *cache
}

func (c redactingClient) Get(ctx context.Context, id string) (*promo.Record, error) {
	r, err := c.Client.Get(ctx, id)
	return r, api.Redact(err, c.textOf(id))
}

func (c redactingClient) Create(ctx context.Context, want *promo.Terms) (*promo.Record, error) {
	r, err := c.Client.Create(ctx, want)
	return r, api.Redact(err, want.Code)
}

func (c redactingClient) Update(ctx context.Context, before *promo.Record, want *promo.Terms, changed promo.Fields) (*promo.Record, error) {
	r, err := c.Client.Update(ctx, before, want, changed)
	return r, api.Redact(err, before.Code, want.Code)
}

func (c redactingClient) Delete(ctx context.Context, id string) (*promo.Record, error) {
	r, err := c.Client.Delete(ctx, id)
	return r, api.Redact(err, c.textOf(id))
}

func (c redactingClient) textOf(id string) string {
	if r, _ := c.known.get(id); r != nil {
		return r.Code
	}
	return ""
}
