package kind

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2/hclwrite"
	"github.com/zclconf/go-cty/cty"

	"terraform-provider-promo/internal/api"
	"terraform-provider-promo/internal/promo"
)

const (
	idPrefix   = "id:"
	textPrefix = "code:"
)

// ImportID returns an import id that can only mean r, whatever codes the account gains.
func (k *Kind) ImportID(r *promo.Record) string {
	if k.IsCode() && k.Text.Check(r.ID) == nil || strings.HasPrefix(r.ID, idPrefix) {
		return idPrefix + r.ID
	}
	return r.ID
}

func quoted(text string) string { return string(hclwrite.TokensForValue(cty.StringVal(text)).Bytes()) }

// Resolve returns the record that an import id means.
func (k *Kind) Resolve(ctx context.Context, b *Backend, importID string) (*promo.Record, error) {
	if id, explicit := strings.CutPrefix(importID, idPrefix); explicit || !k.IsCode() {
		return k.ByID(ctx, b, id)
	}
	if text, explicit := strings.CutPrefix(importID, textPrefix); explicit {
		return k.ByText(ctx, b, text)
	}
	byText, textErr := k.ByText(ctx, b, importID)
	if textErr != nil && !errors.Is(textErr, api.ErrNotFound) || byText != nil && k.IsID == nil {
		return byText, textErr
	}
	byID, idErr := k.ByID(ctx, b, importID)
	switch {
	case idErr == nil && byText != nil && byText.ID != byID.ID:
		return nil, fmt.Errorf("this is the id of one code and the text of another. Put %q or %q before it", idPrefix, textPrefix)
	case !errors.Is(idErr, api.ErrNotFound):
		return byID, idErr
	case byText == nil:
		return nil, k.missingText("id or text")
	}
	return byText, nil
}

// ByID returns the record with an id.
func (k *Kind) ByID(ctx context.Context, b *Backend, id string) (*promo.Record, error) {
	if id != "" && (k.IsID == nil || k.IsID(id)) {
		if r, err := b.Records.Get(ctx, id); !errors.Is(err, api.ErrNotFound) {
			return r, err
		}
	}
	return nil, k.missing("id", id)
}

// ByText returns the only code with a text or, of several, the only active one.
func (k *Kind) ByText(ctx context.Context, b *Backend, text string) (*promo.Record, error) {
	if k.Text.Check(text) != nil {
		return nil, k.missingText("text")
	}
	found, err := b.Records.Find(ctx, promo.Upper(text))
	active := slices.DeleteFunc(slices.Clone(found), func(r *promo.Record) bool { return !r.Active })
	switch {
	case err != nil:
		return nil, err
	case len(found) == 0:
		return nil, k.missingText("text")
	case len(found) == 1:
		return found[0], nil
	case len(active) == 1:
		return active[0], nil
	}
	ids := make([]string, len(found))
	for i, r := range found {
		ids[i] = r.ID
	}
	return nil, fmt.Errorf("%d codes have this text, and %d of them are active: %s. Use one of these ids instead",
		len(found), len(active), strings.Join(ids, ", "))
}

func (k *Kind) missing(what, value string) error { return Missing(k.Platform, k.Noun, what, value) }

// missingText does not repeat what was looked for, since a code's text may be sensitive.
func (k *Kind) missingText(what string) error {
	return notFound(fmt.Sprintf("%s has no %s with this %s. Check the spelling, and that the credentials are for the right account", k.Platform, k.Noun, what))
}

// Missing returns api.ErrNotFound in words for users.
func Missing(platform, noun, what, value string) error {
	return notFound(fmt.Sprintf("%s has no %s with the %s %q. Check the spelling, and that the credentials are for the right account", platform, noun, what, value))
}

type notFound string

func (e notFound) Error() string { return string(e) }
func (notFound) Unwrap() error   { return api.ErrNotFound }
