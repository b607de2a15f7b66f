package examples_test

import (
	"path"
	"strings"
	"testing"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"

	"terraform-provider-promo/internal/provider"
	"terraform-provider-promo/internal/provider/kind"
)

// The docs generator leaves a missing example out without a word.
func TestEveryTypeHasItsExamples(t *testing.T) {
	t.Parallel()
	server := provider.NewServer(kind.Options{})
	types, err := server.GetMetadata(t.Context(), &tfprotov6.GetMetadataRequest{})
	if err != nil || len(types.Resources) == 0 {
		t.Fatalf("the provider lists no resources: %v", err)
	}
	want := func(folder, name string, files ...string) {
		for _, file := range files {
			file = path.Join(folder, name, file)
			if !strings.Contains(read(t, file), name) {
				t.Errorf("%s does not use %s", file, name)
			}
		}
	}
	for _, r := range types.Resources {
		want("resources", r.TypeName, "resource.tf")
		if !strings.HasSuffix(r.TypeName, "_batch") {
			want("resources", r.TypeName, "import.sh", "import-by-string-id.tf", "import-by-identity.tf")
		}
	}
	for _, d := range types.DataSources {
		want("data-sources", d.TypeName, "data-source.tf")
	}
	for _, l := range types.ListResources {
		want("list-resources", l.TypeName, "list-resource.tfquery.hcl")
	}
	for _, f := range types.Functions {
		want("functions", f.Name, "function.tf")
	}
}
