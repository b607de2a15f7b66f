package functions_test

import (
	"context"
	"os"
	"strings"
	"testing"

	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/function"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/provider"
	"github.com/hashicorp/terraform-plugin-framework/providerserver"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema"
	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	tftest "github.com/hashicorp/terraform-plugin-testing/helper/resource"

	"terraform-provider-promo/internal/provider/functions"
)

// stubProvider has the functions, and a promo_code that needs no server.
type stubProvider struct{}

func (stubProvider) Metadata(_ context.Context, _ provider.MetadataRequest, resp *provider.MetadataResponse) {
	resp.TypeName = "promo"
}
func (stubProvider) Schema(context.Context, provider.SchemaRequest, *provider.SchemaResponse) {}
func (stubProvider) Configure(context.Context, provider.ConfigureRequest, *provider.ConfigureResponse) {
}
func (stubProvider) DataSources(context.Context) []func() datasource.DataSource { return nil }
func (stubProvider) Functions(context.Context) []func() function.Function       { return functions.All() }
func (stubProvider) Resources(context.Context) []func() resource.Resource {
	return []func() resource.Resource{func() resource.Resource { return stubCode{} }}
}

type stubCode struct{}

func (stubCode) Metadata(_ context.Context, _ resource.MetadataRequest, resp *resource.MetadataResponse) {
	resp.TypeName = "promo_code"
}

func (stubCode) Schema(_ context.Context, _ resource.SchemaRequest, resp *resource.SchemaResponse) {
	resp.Schema.Attributes = map[string]schema.Attribute{
		"id":              schema.StringAttribute{Computed: true},
		"code":            schema.StringAttribute{Required: true},
		"discount_type":   schema.StringAttribute{Required: true},
		"discount_amount": schema.NumberAttribute{Required: true},
		"usage_limit":     schema.Int64Attribute{Optional: true},
	}
}

func (stubCode) Create(ctx context.Context, req resource.CreateRequest, resp *resource.CreateResponse) {
	resp.State.Raw = req.Config.Raw
	resp.Diagnostics.Append(resp.State.SetAttribute(ctx, path.Root("id"), "17")...)
}
func (stubCode) Read(context.Context, resource.ReadRequest, *resource.ReadResponse)       {}
func (stubCode) Update(context.Context, resource.UpdateRequest, *resource.UpdateResponse) {}
func (stubCode) Delete(context.Context, resource.DeleteRequest, *resource.DeleteResponse) {}

// runTerraform runs the steps through the real CLI.
func runTerraform(t *testing.T, steps ...tftest.TestStep) {
	t.Helper()
	t.Setenv("CHECKPOINT_DISABLE", "1")
	tftest.UnitTest(t, tftest.TestCase{
		ProtoV6ProviderFactories: map[string]func() (tfprotov6.ProviderServer, error){"promo": providerserver.NewProtocol6WithError(stubProvider{})},
		Steps:                    steps,
	})
}

func example(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile("../../../examples/functions/" + name + "/function.tf")
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// call runs a function with no Terraform in between.
func call(t *testing.T, name string, arguments ...attr.Value) (attr.Value, *function.FuncError) {
	t.Helper()
	for _, newFunction := range functions.All() {
		f := newFunction()
		var metadata function.MetadataResponse
		if f.Metadata(t.Context(), function.MetadataRequest{}, &metadata); metadata.Name != name {
			continue
		}
		var definition function.DefinitionResponse
		f.Definition(t.Context(), function.DefinitionRequest{}, &definition)
		var resp function.RunResponse
		resp.Result, resp.Error = definition.Definition.Return.NewResultData(t.Context())
		f.Run(t.Context(), function.RunRequest{Arguments: function.NewArgumentsData(arguments)}, &resp)
		return resp.Result.Value(), resp.Error
	}
	t.Fatalf("there is no function %q", name)
	return nil, nil
}

func wantArgumentError(t *testing.T, err *function.FuncError, position int64, part string) {
	t.Helper()
	if err == nil || err.FunctionArgument == nil || *err.FunctionArgument != position || !strings.Contains(err.Text, part) {
		t.Errorf("got error %v, want one about argument %d with %q", err, position, part)
	}
}
