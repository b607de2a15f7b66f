package main

import (
	"context"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"strings"

	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/mock/usetix"
)

// exportRepeats is below planRepeats, since these runs are the longest.
const exportRepeats = 3

// lists compares the two ways to adopt an account: import blocks, and the list batches of `export --lists`.
func (b *bench) lists(ctx context.Context) {
	baseline := b.planImports(ctx, 1000)
	b.report("Plan an export of 1,000 import blocks", baseline, "the baseline")

	small := b.adopt(ctx, 20_000)
	b.report("Apply an `export --lists` of 20,000 codes", small, b.atMost(ratio(small.time, baseline.time), 1, "times the baseline"))

	large := b.adopt(ctx, 100_000)
	b.report("Apply an `export --lists` of 100,000 codes", large,
		b.atMost(ratio(large.time, small.time), 6, "times the 20,000"),
		b.atMost(float64(large.providerMB), maxProviderMB, "MB"))
}

func (b *bench) planImports(ctx context.Context, codes int) measurement {
	w := b.exportAccount(ctx, codes)
	m := w.measure(ctx, "plan")
	var timings []timing
	for range exportRepeats {
		timings = append(timings, w.terraform(ctx, "plan"))
	}
	m.timing = median(timings)
	return m
}

// adopt measures the apply of an export with lists, its plan included. It must only read, and leave nothing to change.
func (b *bench) adopt(ctx context.Context, codes int) measurement {
	w := b.exportAccount(ctx, codes, "--lists", "lists")
	m := w.measure(ctx, "apply", "-auto-approve")
	var timings []timing
	for range exportRepeats {
		b.check(os.Remove(filepath.Join(w.dir, stateFile)))
		timings = append(timings, w.terraform(ctx, "apply", "-auto-approve"))
	}
	m.timing = median(timings)

	tally := w.mock.Tally()
	if writes := tally.Count - tally.ByMethod[http.MethodGet]; writes > 0 {
		b.check(fmt.Errorf("adopting %d codes made %d writes", codes, writes))
	}
	w.terraform(ctx, noChangePlan...)
	// An export that left codes out would be fast for nothing.
	if adopted := strings.Count(w.read(stateFile), voucherPrefix); adopted < codes {
		b.check(fmt.Errorf("the state has only %d of %d codes", adopted, codes))
	}
	return m
}

const voucherPrefix = "VOUCHER-"

// exportAccount returns a workspace whose configuration is the export of a Usetix account. A tenth of its codes are redeemed.
func (b *bench) exportAccount(ctx context.Context, codes int, flags ...string) *workspace {
	w := b.workspace(ctx, "")
	for i := range codes {
		code := usetix.Code{Code: fmt.Sprintf("%s%06d", voucherPrefix, i), DiscountAmount: decimal.NewFromInt(15), UsageLimit: new(1), Active: true}
		if i%10 == 0 {
			code.RedemptionsCount = 1
		}
		w.mock.Usetix.AddCode(code)
	}
	args := append([]string{"export", "--platform", "usetix"}, flags...)
	w.write("export.tf", w.output(ctx, b.in.Provider, args...))
	return w
}
