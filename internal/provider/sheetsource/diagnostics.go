package sheetsource

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
	"terraform-provider-promo/internal/sheet"
)

// fileDiagnostics reports what reading a file gave. The noun is "sheet" or "list".
func fileDiagnostics(noun, file string, warnings []sheet.Warning, err error) diag.Diagnostics {
	var findings promo.Findings
	for _, w := range warnings {
		// Terraform shows only the first of the warnings that share a summary, so each file needs its own.
		findings.Warnf(fieldPath, fmt.Sprintf("%s (%s)", w.Summary, filepath.Base(file)), "%s: %s", file, w.Detail)
	}
	if problems, ok := errors.AsType[sheet.Problems](err); ok {
		// One error holds all rows, since Terraform repeats the block's source with each.
		// It wraps long lines, so only an empty one shows where a problem ends.
		list := strings.ReplaceAll(strings.TrimSuffix(err.Error(), ".")+".", "\n", "\n\n")
		findings.Errorf(fieldPath, "Invalid rows in the "+noun, "%s has %s:\n\n%s", file, promo.Plural(int64(len(problems)), "problem"), list)
	} else if err != nil {
		findings.Errorf(fieldPath, "Cannot read the "+noun, "%s: %s.", file, err)
	}
	return kind.Diagnostics(findings)
}
