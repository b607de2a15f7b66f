package functions_test

import (
	"os"
	"strings"
	"testing"

	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/function"

	"terraform-provider-promo/internal/acctest"
	"terraform-provider-promo/internal/provider/functions"
)

func TestMain(m *testing.M) { acctest.Main(m) }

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
		f.Metadata(t.Context(), function.MetadataRequest{}, &metadata)
		if metadata.Name != name {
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
