package functions

import (
	"context"
	"errors"

	"github.com/hashicorp/terraform-plugin-framework/function"

	"terraform-provider-promo/internal/promo"
)

type shareURL struct{}

func (shareURL) Metadata(_ context.Context, _ function.MetadataRequest, resp *function.MetadataResponse) {
	resp.Name = "share_url"
}

func (shareURL) Definition(_ context.Context, _ function.DefinitionRequest, resp *function.DefinitionResponse) {
	resp.Definition = function.Definition{
		Summary: "Add a promo code to a shop link",
		MarkdownDescription: "Adds `promo=CODE` to a shop link, so that opening it applies the code. " +
			"The link keeps its query and its fragment. A code that it already carries is replaced.",
		Parameters: []function.Parameter{
			function.StringParameter{Name: "url", MarkdownDescription: "A full `http` or `https` address."},
			function.StringParameter{Name: "code", MarkdownDescription: "The code's text, in any case. The link has it in upper case."},
		},
		Return: function.StringReturn{},
	}
}

func (shareURL) Run(ctx context.Context, req function.RunRequest, resp *function.RunResponse) {
	var link, code string
	resp.Error = req.Arguments.Get(ctx, &link, &code)
	if resp.Error != nil {
		return
	}
	switch shared, err := promo.ShareURL(link, code); {
	case errors.Is(err, promo.ErrShareCode):
		resp.Error = argumentError(1, err)
	case err != nil:
		resp.Error = argumentError(0, err)
	default:
		resp.Error = resp.Result.Set(ctx, shared)
	}
}
