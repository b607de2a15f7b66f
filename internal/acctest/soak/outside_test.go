package soak_test

import (
	"cmp"
	"net/http"
	"os"
	"slices"
	"strings"

	"terraform-provider-promo/internal/mock"
)

// This file has what happens outside Terraform: customers, the dashboard and the network.

// sortedRecords orders the records by text, since the order of their creation does not follow from the seed.
func (h *history) sortedRecords(keep func(record) bool) records {
	kept := h.records().filter(func(r record) bool { return r.id != spareParent && r.id != crowdCoupon && keep(r) })
	slices.SortStableFunc(kept, func(a, b record) int { return cmp.Compare(a.text(), b.text()) })
	return kept
}

// redeemSome redeems each live code with a chance of one in n.
func (h *history) redeemSome(n int) {
	var redeemed []string
	for _, r := range h.sortedRecords(func(r record) bool { return r.isCode() && r.active() }) {
		if oneIn(h.rand, n) && h.redeem(r.text()) == nil {
			redeemed = append(redeemed, r.text())
		}
	}
	if redeemed != nil {
		h.note("redeem", "%s", strings.Join(redeemed, ", "))
	}
}

// changeByHand changes a record in the dashboard, by preference one that suits. It returns the record.
func (h *history) changeByHand(suits func(record) bool) record {
	if text := pick(h.rand, plainTexts...); oneIn(h.rand, 8) && len(h.records().withText(text)) == 0 {
		h.addCode(text)
		added := h.records().current(text)
		h.unmanaged[added.id] = true
		h.note("dashboard", "add %s", added)
		return added
	}
	candidates := h.sortedRecords(suits)
	if len(candidates) == 0 || oneIn(h.rand, 5) {
		candidates = h.sortedRecords(record.exists)
	}
	if len(candidates) == 0 {
		return record{}
	}
	target := pick(h.rand, candidates...)
	change := pick(h.rand, h.dashboard(target)...)
	h.cli.must(change.make())
	h.note("dashboard", "%s %s %s", change.name, target.id, target.text())
	if target.isCode() && !h.records().byID(target.id).active() {
		h.noteStopped(target)
	}
	return target
}

// lateRetry lets other resources' requests overtake the one that it refuses.
var lateRetry = mock.Fault{Status: http.StatusServiceUnavailable, RetryAfter: "0.2", Times: 1}

var faults = []mock.Fault{
	lateRetry,
	{Status: http.StatusTooManyRequests, RetryAfter: "0.1", Times: 1},
	{Status: http.StatusInternalServerError},
	{Status: http.StatusUnauthorized, Times: 1},
	{Kind: mock.FaultLostReply, Times: 1},
	{Kind: mock.FaultLostReply},
	{Kind: mock.FaultDropBefore},
	{Kind: mock.FaultDropAfter, Times: 1},
	{Kind: mock.FaultDropAfter},
	{Kind: mock.FaultCutBody, Times: 2},
}

// injectFault breaks some requests with one of the methods, until the run ends.
func (h *history) injectFault(methods ...string) {
	fault := pick(h.rand, faults...)
	fault.Method = pick(h.rand, methods...)
	fault.Skip = pick(h.rand, 0, 0, 1, 2)
	h.inject(fault)
}

func (h *history) inject(fault mock.Fault) {
	h.mock.Inject(fault)
	h.note("fault", "{Method: %q, Skip: %d, Times: %d, Kind: %q, Status: %d, RetryAfter: %q}",
		fault.Method, fault.Skip, fault.Times, fault.Kind, fault.Status, fault.RetryAfter)
}

// disturbApply prepares a fault, a kill, Ctrl-C or nothing for the next apply.
func (h *history) disturbApply() stop {
	if h.delayDestroy {
		fault := lateRetry
		fault.Method = h.writeMethods[len(h.writeMethods)-1]
		h.inject(fault)
		return stop{}
	}
	atWrite := pick(h.rand, 1, 1, 2, 3)
	switch h.rand.IntN(12) {
	case 0, 1, 2:
		h.injectFault(h.writeMethods...)
	case 3:
		h.injectFault("", http.MethodGet)
	case 4, 5:
		return stop{atWrite, os.Kill}
	case 6:
		return stop{atWrite, os.Interrupt}
	}
	return stop{}
}
