package terms_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"net/http"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"terraform-provider-promo/internal/acctest/protocol"
	"terraform-provider-promo/internal/mock"
	"terraform-provider-promo/internal/promo"
)

// history is a configuration, a state and an account.
type history struct {
	*protocol.Core
	platform

	t      *testing.T
	rand   *rand.Rand
	counts map[string]int
	log    []string

	blocks    []*block
	names     int
	unmanaged map[string]object
	// uses counts the redemptions of each text.
	uses map[string]int
}

func newHistory(t *testing.T, connect func(*mock.Server, *rand.Rand) platform, seed uint64, counts map[string]int) *history {
	h := &history{Core: protocol.New(t), t: t, rand: rand.New(rand.NewPCG(seed, 0)), counts: counts, unmanaged: map[string]object{}, uses: map[string]int{}}
	h.platform = connect(h.Server, h.rand)
	h.note("readings", "%s", h.readings)
	for _, o := range h.objects() {
		h.unmanaged[o.id] = o
	}
	t.Cleanup(func() {
		if t.Failed() {
			t.Log("the history:\n" + strings.Join(h.log, "\n"))
		}
	})
	return h
}

func (h *history) note(what, format string, args ...any) {
	h.counts[what]++
	h.log = append(h.log, what+" "+fmt.Sprintf(format, args...))
}

func (h *history) play(steps int) {
	for range 3 {
		h.add()
	}
	for range steps {
		pick(h.rand, h.add, h.remove, h.edit, h.edit, h.edit, h.redeem, h.redeem, h.dashboard, h.advanceClock, h.applyWithFaults, h.applyWithFaults, h.converge)()
	}
	h.converge()
	h.blocks = nil
	h.converge()
}

// managed returns one of the account's objects that the configuration stands for, if there is any.
func (h *history) managed(keep func(object) bool) (object, bool) {
	owned := h.owned()
	candidates := slices.DeleteFunc(h.objects(), func(o object) bool { return !owned[o.id] || !keep(o) })
	if len(candidates) == 0 {
		return object{}, false
	}
	// Batches are created in parallel, so only this order follows from the seed.
	slices.SortStableFunc(candidates, func(a, b object) int { return strings.Compare(a.text, b.text) })
	return pick(h.rand, candidates...), true
}

func (h *history) redeem() {
	if o, found := h.managed(func(o object) bool { return o.live && !o.parent }); found && h.checkout(o.text) {
		h.uses[o.text]++
		h.note("redeem", "%s", o.text)
	}
}

// forgetFreedTexts drops the uses of a voucher that was renamed by hand and has left the state. Nothing ties them to its old text.
func (h *history) forgetFreedTexts() {
	known := map[string]bool{}
	for _, o := range h.objects() {
		known[o.text] = true
	}
	for _, in := range h.State {
		for _, text := range csvTexts(in) {
			known[text] = true
		}
	}
	maps.DeleteFunc(h.uses, func(text string, _ int) bool { return !known[text] })
}

func (h *history) dashboard() {
	if o, found := h.managed(func(o object) bool { return !o.deleted && (o.live || !o.parent) }); found {
		h.note("dashboard", "%s %s: %s", o.id, o.text, h.changeByHand(o))
	}
}

func (h *history) advanceClock() {
	d := pick(h.rand, time.Hour, 48*time.Hour, 20*24*time.Hour)
	h.Advance(d)
	h.note("jump", "%s", d)
}

// applyWithFaults is an apply under faults, which may fail in any way.
func (h *history) applyWithFaults() {
	for range h.rand.IntN(3) {
		fault := pick(h.rand, faults...)
		fault.Method = pick(h.rand, "", http.MethodGet, http.MethodPost, http.MethodPost, http.MethodPatch, http.MethodDelete)
		fault.Skip = h.rand.IntN(4)
		fault.Times = pick(h.rand, 1, 1, 2, 7, 0)
		h.Inject(fault)
		h.note("fault", "%+v", fault)
	}
	if h.rand.IntN(4) == 0 {
		h.SetRateLimit(mock.RateLimit{PerSecond: 1 + h.rand.IntN(14)})
	}
	err := h.Apply(h.config()...)
	h.note("apply", "%v", err)
	h.forgetFreedTexts()
	h.ClearFaults()
	h.SetRateLimit(mock.RateLimit{})

	// Half of the users follow the advice to untaint.
	for _, in := range h.State {
		in.Tainted = in.Tainted && h.rand.IntN(2) == 0
	}
}

var faults = []mock.Fault{
	{Status: http.StatusTooManyRequests, RetryAfter: "2"},
	{Status: http.StatusTooManyRequests},
	{Status: http.StatusInternalServerError},
	{Status: http.StatusServiceUnavailable},
	{Status: http.StatusUnauthorized},
	{Kind: mock.FaultLostReply},
	{Kind: mock.FaultDropBefore},
	{Kind: mock.FaultDropAfter},
	{Kind: mock.FaultCutBody},
	{Kind: mock.FaultHTML},
	{Kind: mock.FaultHTML, Status: http.StatusNotFound},
	{Kind: mock.FaultEmptyObject},
}

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

// randomReadings turns on about a quarter of a mock's switches, so that one added later is covered too.
func randomReadings[Readings any](r *rand.Rand) (readings Readings, on string) {
	v := reflect.ValueOf(&readings).Elem()
	for i := range v.NumField() {
		if v.Field(i).Kind() == reflect.Bool && r.IntN(4) == 0 {
			v.Field(i).SetBool(true)
			on += " " + v.Type().Field(i).Name
		}
	}
	return readings, on
}

func sortedFields[V any](m map[promo.Field]V) []promo.Field { return slices.Sorted(maps.Keys(m)) }
