package planning

import (
	"context"
	"errors"

	"terraform-provider-promo/internal/api"
	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
)

// checkAccess warns if the platform cannot be read, which a plan that only creates would not notice otherwise.
// It is no error, because the apply may run with other credentials.
func checkAccess(ctx context.Context, k *kind.Kind, backend *kind.Backend) (fs promo.Findings, denied bool) {
	err := backend.Records.CheckAccess(ctx)
	switch {
	case api.Denied(err):
		fs.Warnf("", k.Platform+" refuses the credentials", "%s\n\nThe apply will fail with them.", promo.Sentence(err))
	case err != nil:
		fs.Warnf("", k.Platform+" could not be read", "%s\n\nThe plan has not checked the credentials, or whether this %s exists already.", promo.Sentence(err), k.Noun)
	}
	return fs, api.Denied(err)
}

// checkParent warns if a code's coupon or offer cannot be found.
// It is no error, because the plan may create the parent where the code cannot see it.
func checkParent(ctx context.Context, k *kind.Kind, parents *kind.Parents, c *promo.Change) promo.Findings {
	var fs promo.Findings
	noun := k.Parent.Noun
	switch _, err := parents.Planned(ctx, c); {
	case errors.Is(err, api.ErrNotFound):
		fs.Warnf(k.Scope, "The "+noun+" does not exist",
			"%s has no %s with the id %q, so the apply will fail. Check the id or, if this plan creates the %[2]s, refer to its id attribute.",
			k.Platform, noun, k.ScopeOf(&c.After.Terms))
	case err != nil:
		fs.Warnf(k.Scope, "The "+noun+" could not be read", "%s\n\nIf the %s does not exist, the apply will fail.", promo.Sentence(err), noun)
	}
	return fs
}
