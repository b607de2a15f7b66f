package soak_test

import (
	"errors"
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

// world is one history: a configuration, a state and an account.
type world struct {
	*protocol.Core
	platform

	t     *testing.T
	rand  *rand.Rand
	tally map[string]int
	log   []string

	specs      []*spec
	names      int
	bystanders map[string]object
	// uses counts the redemptions of each text.
	uses map[string]int
	// killed is set from a kill to the next convergence, and everKilled for good.
	killed, everKilled bool
}

func newWorld(t *testing.T, connect func(*mock.Server, *rand.Rand) platform, seed uint64, tally map[string]int) *world {
	w := &world{Core: protocol.New(t), t: t, rand: rand.New(rand.NewPCG(seed, 0)), tally: tally, bystanders: map[string]object{}, uses: map[string]int{}}
	w.platform = connect(w.Server, w.rand)
	w.note("readings", "%s", w.readings)
	for _, o := range w.objects() {
		w.bystanders[o.id] = o
	}
	t.Cleanup(func() {
		if t.Failed() {
			t.Log("the history:\n" + strings.Join(w.log, "\n"))
		}
	})
	return w
}

func (w *world) note(what, format string, args ...any) {
	w.tally[what]++
	w.log = append(w.log, what+" "+fmt.Sprintf(format, args...))
}

func (w *world) live(steps int) {
	for range 3 {
		w.add()
	}
	for range steps {
		choices := []func(){w.add, w.remove, w.edit, w.edit, w.edit, w.redeem, w.redeem, w.dashboard, w.jump, w.struggle, w.struggle, w.struggle, w.converge}
		if w.killed {
			// What a kill leaves is found through the configuration that made it.
			choices = []func(){w.redeem, w.struggle, w.converge}
		}
		pick(w.rand, choices...)()
	}
	w.converge()
	w.specs = nil
	w.converge()
}

// managed returns one of the account's objects that the configuration stands for, if there is any.
func (w *world) managed(keep func(object) bool) (object, bool) {
	owned := w.owned()
	candidates := slices.DeleteFunc(w.objects(), func(o object) bool { return !owned[o.id] || !keep(o) })
	if len(candidates) == 0 {
		return object{}, false
	}
	// Batches are created in parallel, so only this order follows from the seed.
	slices.SortStableFunc(candidates, func(a, b object) int { return strings.Compare(a.text, b.text) })
	return pick(w.rand, candidates...), true
}

func (w *world) redeem() {
	if o, found := w.managed(func(o object) bool { return o.live && !o.parent }); found && w.checkout(o.text) {
		w.uses[o.text]++
		w.note("redeem", "%s", o.text)
	}
}

func (w *world) dashboard() {
	if o, found := w.managed(func(o object) bool { return !o.deleted && (o.live || !o.parent) }); found {
		w.note("dashboard", "%s %s: %s", o.id, o.text, w.meddle(o))
	}
}

func (w *world) jump() {
	d := pick(w.rand, time.Hour, 48*time.Hour, 20*24*time.Hour)
	w.Advance(d)
	w.note("jump", "%s", d)
}

// struggle is an apply under faults, which may fail in any way.
func (w *world) struggle() {
	for range w.rand.IntN(3) {
		fault := pick(w.rand, faults...)
		fault.Method = pick(w.rand, "", http.MethodGet, http.MethodPost, http.MethodPost, http.MethodPatch, http.MethodDelete)
		fault.Skip, fault.Times = w.rand.IntN(4), pick(w.rand, 1, 1, 2, 7, 0)
		w.Inject(fault)
		w.note("fault", "%+v", fault)
	}
	switch n := 1 + w.rand.IntN(14); w.rand.IntN(6) {
	case 0, 1:
		w.KillAt(n)
	case 2:
		w.InterruptAt(n)
	case 3:
		w.SetRateLimit(mock.RateLimit{PerSecond: n})
	}
	err := w.Apply(w.config()...)
	w.note("apply", "%v", err)
	if errors.Is(err, protocol.ErrKilled) {
		w.killed, w.everKilled = true, true
		w.tally["kill"]++
	}
	w.ClearFaults()
	w.OnRequest(nil)
	w.SetRateLimit(mock.RateLimit{})

	// Half of the users follow the advice to untaint.
	for _, in := range w.State {
		in.Tainted = in.Tainted && w.rand.IntN(2) == 0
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

// flip turns on about a quarter of a mock's switches, so that one added later is covered too.
func flip[Readings any](r *rand.Rand) (readings Readings, on string) {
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
