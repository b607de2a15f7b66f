package functions_test

import (
	"testing"

	"github.com/hashicorp/terraform-plugin-framework/types"
	tftest "github.com/hashicorp/terraform-plugin-testing/helper/resource"

	"terraform-provider-promo/internal/acctest"
)

func TestShareURLExample(t *testing.T) {
	acctest.NewStarter(t).Steps(tftest.TestStep{
		Config: example(t, "share_url"),
		Check:  tftest.TestCheckOutput("newsletter_link", "https://shop.example/events/gala?utm_source=newsletter&promo=SUMMER25#tickets"),
	})
}

func TestShareURLBlamesTheWrongArgument(t *testing.T) {
	_, err := call(t, "share_url", types.StringValue("shop.example"), types.StringValue("VIP"))
	wantArgumentError(t, err, 0, "Write a full http or https address")
	_, err = call(t, "share_url", types.StringValue("https://shop.example"), types.StringValue("V I P"))
	wantArgumentError(t, err, 1, "Write only the letters A to Z")
}
