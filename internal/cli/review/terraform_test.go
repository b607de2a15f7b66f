package review_test

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/provider"
	"github.com/hashicorp/terraform-plugin-framework/providerserver"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema"
	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	tfconfig "github.com/hashicorp/terraform-plugin-testing/config"
	tftest "github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/plancheck"
)

// stubProvider has resources with some of the real attributes and no server, so that Terraform writes real plans.
type stubProvider struct{}

func (stubProvider) Metadata(_ context.Context, _ provider.MetadataRequest, resp *provider.MetadataResponse) {
	resp.TypeName = "promo"
}
func (stubProvider) Schema(context.Context, provider.SchemaRequest, *provider.SchemaResponse) {}
func (stubProvider) Configure(context.Context, provider.ConfigureRequest, *provider.ConfigureResponse) {
}
func (stubProvider) DataSources(context.Context) []func() datasource.DataSource { return nil }
func (stubProvider) Resources(context.Context) []func() resource.Resource {
	return []func() resource.Resource{
		stub("promo_code", "code discount_type event_id", "discount_amount usage_limit"),
		stub("promo_stripe_coupon", "discount_type currency", "discount_amount usage_limit"),
		stub("promo_stripe_code", "code coupon_id", "usage_limit"),
	}
}

type stubResource struct{ name, texts, numbers string }

func stub(name, texts, numbers string) func() resource.Resource {
	return func() resource.Resource { return stubResource{name, texts, numbers} }
}

func (r stubResource) Metadata(_ context.Context, _ resource.MetadataRequest, resp *resource.MetadataResponse) {
	resp.TypeName = r.name
}

func (r stubResource) Schema(_ context.Context, _ resource.SchemaRequest, resp *resource.SchemaResponse) {
	resp.Schema.Attributes = map[string]schema.Attribute{"id": schema.StringAttribute{Computed: true}}
	for name := range strings.FieldsSeq(r.texts) {
		resp.Schema.Attributes[name] = schema.StringAttribute{Optional: true}
	}
	for name := range strings.FieldsSeq(r.numbers) {
		resp.Schema.Attributes[name] = schema.NumberAttribute{Optional: true}
	}
}

func (stubResource) Create(ctx context.Context, req resource.CreateRequest, resp *resource.CreateResponse) {
	resp.State.Raw = req.Config.Raw
	resp.Diagnostics.Append(resp.State.SetAttribute(ctx, path.Root("id"), "17")...)
}
func (stubResource) Read(context.Context, resource.ReadRequest, *resource.ReadResponse)       {}
func (stubResource) Update(context.Context, resource.UpdateRequest, *resource.UpdateResponse) {}
func (stubResource) Delete(context.Context, resource.DeleteRequest, *resource.DeleteResponse) {}

// reviewed is a plan check that hands the plan's table to a function.
type reviewed struct {
	t     *testing.T
	check func(page string)
}

func (r reviewed) CheckPlan(_ context.Context, req plancheck.CheckPlanRequest, resp *plancheck.CheckPlanResponse) {
	var plan []byte
	if plan, resp.Error = json.Marshal(req.Plan); resp.Error == nil {
		r.check(write(r.t, string(plan)))
	}
}

// runTerraform applies all configurations but the last, and checks the table of that one's plan.
func runTerraform(t *testing.T, configs []string, check func(page string)) {
	t.Helper()
	t.Setenv("CHECKPOINT_DISABLE", "1")
	steps := make([]tftest.TestStep, len(configs))
	for i, config := range configs {
		// Only a step with its own providers and directory gets its modules installed.
		steps[i].ConfigDirectory = tfconfig.StaticDirectory(directory(t, config))
		steps[i].ProtoV6ProviderFactories = map[string]func() (tfprotov6.ProviderServer, error){
			"promo": providerserver.NewProtocol6WithError(stubProvider{}),
		}
	}
	checked := false
	last := &steps[len(steps)-1]
	last.PlanOnly, last.ExpectNonEmptyPlan = true, true
	last.ConfigPlanChecks.PostApplyPreRefresh = []plancheck.PlanCheck{reviewed{t, func(page string) {
		checked = true
		check(page)
	}}}
	tftest.UnitTest(t, tftest.TestCase{Steps: steps})
	if !checked {
		t.Error("the plan was never checked")
	}
}

func directory(t *testing.T, config string) string {
	t.Helper()
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "main.tf"), []byte(config), 0o600); err != nil {
		t.Fatal(err)
	}
	return dir
}

func block(address string, arguments ...string) string {
	kind, name, _ := strings.Cut(address, ".")
	return fmt.Sprintf("resource %q %q {\n%s\n}\n", kind, name, strings.Join(arguments, "\n"))
}

func couponBlock(name, amount string, arguments ...string) string {
	return block("promo_stripe_coupon."+name, append(arguments, `discount_type = "fixed"`, `currency = "eur"`, "discount_amount = "+amount)...)
}

func codeBlock(name, coupon string, arguments ...string) string {
	return block("promo_stripe_code."+name, append(arguments, "usage_limit = 10", "coupon_id = "+coupon)...)
}

func TestACodeFindsItsNewCouponThroughReferences(t *testing.T) {
	module := directory(t, couponBlock("own", "7")+codeBlock("inner", "var.coupon")+`
		variable "coupon" {}
		output "coupon" { value = promo_stripe_coupon.own.id }`)
	config := couponBlock("one", "5") + couponBlock("tier", "each.value", "for_each = { a = 1, b = 2 }") + couponBlock("counted", "3", "count = 1") +
		codeBlock("direct", "promo_stripe_coupon.one.id") +
		codeBlock("keyed", `promo_stripe_coupon.tier["b"].id`) +
		codeBlock("paired", "promo_stripe_coupon.tier[each.key].id", `for_each = toset(["a", "b"])`) +
		codeBlock("chained", "each.value.id", "for_each = promo_stripe_coupon.tier") +
		codeBlock("counted", "promo_stripe_coupon.counted[count.index].id", "count = 1") +
		codeBlock("crossed", "promo_stripe_coupon.tier[each.value].id", `for_each = { a = "b" }`) +
		codeBlock("either", "true ? promo_stripe_coupon.one.id : promo_stripe_coupon.counted[0].id") +
		codeBlock("local", "true ? local.coupon : promo_stripe_coupon.one.id") +
		codeBlock("outer", `module.shop["b"].coupon`) + fmt.Sprintf(`
		locals { coupon = promo_stripe_coupon.counted[0].id }
		module "shop" {
		  source   = %q
		  for_each = toset(["a", "b"])
		  coupon   = promo_stripe_coupon.tier[each.key].id
		}`, module)
	runTerraform(t, []string{config}, func(page string) {
		const lost = "not known: its coupon cannot be found in this plan"
		for address, want := range map[string]string{
			`promo_stripe_code.direct`:                 "50.00 EUR in total",
			`promo_stripe_code.keyed`:                  "20.00 EUR in total",
			`promo_stripe_code.paired["a"]`:            "10.00 EUR in total",
			`promo_stripe_code.paired["b"]`:            "20.00 EUR in total",
			`promo_stripe_code.chained["b"]`:           "20.00 EUR in total",
			`promo_stripe_code.counted[0]`:             "30.00 EUR in total",
			`promo_stripe_code.outer`:                  "70.00 EUR in total",
			`module.shop["b"].promo_stripe_code.inner`: "20.00 EUR in total",
			`promo_stripe_code.crossed["a"]`:           lost,
			`promo_stripe_code.either`:                 lost,
			`promo_stripe_code.local`:                  lost,
		} {
			wantCell(t, page, address, costColumn, want)
		}
	})
}

func TestTerraformsSensitiveMarksOutliveTheConfiguration(t *testing.T) {
	secret := func(name string) string {
		return block("promo_code."+name, `code = sensitive("HUSH-`+name+`")`, `discount_type = "fixed"`, "discount_amount = sensitive(4.44)", "usage_limit = 2")
	}
	runTerraform(t, []string{
		secret("destroyed") + secret("forgotten") + secret("old"),
		strings.Replace(secret("old"), `"old"`, `"new"`, 1) + `
		moved {
		  from = promo_code.old
		  to   = promo_code.new
		}
		removed {
		  from = promo_code.forgotten
		  lifecycle { destroy = false }
		}`,
	}, func(page string) {
		wantCell(t, page, "promo_code.destroyed", actionColumn, "destroy")
		wantCell(t, page, "promo_code.forgotten", actionColumn, "forget (stays on the platform)")
		wantCell(t, page, "promo_code.new", actionColumn, "move")
		wantHidden(t, page, "HUSH", "4.44", "8.88")
	})
}
