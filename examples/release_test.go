package examples_test

import (
	"os"
	"os/exec"
	"strings"
	"sync"
	"testing"

	"github.com/hashicorp/go-version"

	"terraform-provider-promo/internal/dev/terraform"
)

// release names the first version of each CLI that has a feature, or "" if none has.
type release struct{ terraform, openTofu string }

// banner is what the CLI calls itself, such as "Terraform v1.11.4".
var banner = sync.OnceValues(func() ([]byte, error) {
	return exec.Command(os.Getenv(terraform.PathVariable), "version").Output()
})

// require skips the test under an older CLI.
func require(t *testing.T, first release) {
	t.Helper()
	output, err := banner()
	words := strings.Fields(string(output))
	if err != nil || len(words) < 2 {
		t.Fatalf("cannot tell the CLI's version: %v\n%s", err, output)
	}
	least := first.terraform
	if words[0] == "OpenTofu" {
		least = first.openTofu
	}
	if least == "" || version.Must(version.NewVersion(words[1])).Core().LessThan(version.Must(version.NewVersion(least))) {
		t.Skipf("%s %s does not have this feature", words[0], words[1])
	}
}
