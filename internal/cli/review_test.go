package cli_test

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const plan = `{"format_version": "1.2", "resource_changes": [{"address": "promo_code.a", "mode": "managed", "provider_name": "terraform.local/promo/promo",
	"change": {"actions": ["create"], "after": {"code": "FIVE", "discount_type": "fixed", "discount_amount": 5}}}]}`

func TestReviewReadsAFileOrStandardInput(t *testing.T) {
	t.Parallel()
	file := filepath.Join(t.TempDir(), "plan.json")
	if err := os.WriteFile(file, []byte(plan), 0o600); err != nil {
		t.Fatal(err)
	}
	const row = "| create | `promo_code.a` | `FIVE` |"
	run(t.Context(), noVariables, nil, "review", file).succeeds(t, row)
	run(t.Context(), noVariables, strings.NewReader(plan), "review").succeeds(t, row)
	run(t.Context(), noVariables, strings.NewReader(plan), "review", "-").succeeds(t, row)
}

func TestReviewFailsWithoutAPlan(t *testing.T) {
	t.Parallel()
	run(t.Context(), noVariables, nil, "review", filepath.Join(t.TempDir(), "missing.json")).fails(t, 1, "missing.json")
	run(t.Context(), noVariables, strings.NewReader("PK\x03\x04"), "review").fails(t, 1, "binary plan", "terraform show -json")
}

func TestCtrlCEndsAReviewThatWaitsForInput(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	silent, writer := io.Pipe()
	defer writer.CloseWithError(io.ErrUnexpectedEOF)
	run(ctx, noVariables, silent, "review").fails(t, 1, "canceled")
}
