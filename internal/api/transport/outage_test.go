package transport_test

import (
	"net/http"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"terraform-provider-promo/internal/api/transport"
)

// timeToFail sends n requests, ten at a time as Terraform would, and expects each to fail.
func timeToFail(t *testing.T, answer http.HandlerFunc, n int64) (took time.Duration) {
	synctest.Test(t, func(t *testing.T) {
		tr := serve(t, transport.Config{}, script(new(atomic.Int64), answer))
		var started atomic.Int64
		var group sync.WaitGroup
		start := time.Now()
		for range 10 {
			group.Go(func() {
				for started.Add(1) <= n {
					if reply, err := send(t.Context(), tr, http.MethodGet); err == nil && reply.OK() {
						t.Error("a request succeeded")
					}
				}
			})
		}
		group.Wait()
		took = time.Since(start)
	})
	return took
}

func TestAServerThatIsDownIsWaitedForOnce(t *testing.T) {
	slowGateway := func(w http.ResponseWriter, r *http.Request) {
		time.Sleep(30 * time.Second)
		status(504)(w, r)
	}
	for name, answer := range map[string]http.HandlerFunc{"503": status(503), "dropped": drop, "silent": hang, "slow 504": slowGateway} {
		// The waits vary by a quarter either way.
		if one, many := timeToFail(t, answer, 1), timeToFail(t, answer, 400); many > one*5/3 {
			t.Errorf("%s: one request failed after %s, and 400 after %s", name, one, many)
		}
	}
}

func TestRetriesResumeOnceTheServerAnswers(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var count atomic.Int64
		down := status(503)
		tr := serve(t, transport.Config{}, script(&count, down, down, down, down, down, down, down, status(200), down, status(200)))
		for i, want := range []struct{ status, requests int }{{503, 6}, {503, 7}, {200, 8}, {200, 10}} {
			if reply, err := send(t.Context(), tr, http.MethodGet); err != nil || reply.Status != want.status || int(count.Load()) != want.requests {
				t.Errorf("call %d: got %+v, %v after %d requests; want %+v", i, reply, err, count.Load(), want)
			}
		}
	})
}

func TestOneFailingRequestIsNoOutageWhileOthersSucceed(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var posts atomic.Int64
		tr := serve(t, transport.Config{}, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if r.Method == http.MethodPost {
				script(&posts, status(500))(w, r)
			}
		}))
		time.AfterFunc(time.Second, func() { _, _ = send(t.Context(), tr, http.MethodGet) })
		for range 2 {
			_, _ = send(t.Context(), tr, http.MethodPost)
		}
		if posts.Load() != 12 {
			t.Errorf("two writes took %d attempts, want six each", posts.Load())
		}
	})
}

func TestWritesThatHangDoNotStopTheReadThatLooksForThem(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var count atomic.Int64
		tr := serve(t, transport.Config{}, script(&count, hang, hang, hang, hang, hang, hang, status(200)))
		_, first := send(t.Context(), tr, http.MethodPost)
		var skipped transport.Write
		_, second := send(skipped.Follow(t.Context()), tr, http.MethodPost)
		if first == nil || second == nil || skipped.InDoubt || count.Load() != 6 {
			t.Errorf("got %v, then %v (in doubt: %t), after %d requests", first, second, skipped.InDoubt, count.Load())
		}
		if _, err := send(t.Context(), tr, http.MethodGet); err != nil {
			t.Error(err)
		}
	})
}
