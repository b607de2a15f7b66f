package transport_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"terraform-provider-promo/internal/api/transport"
)

// pipes is a network without sockets, so that the tests run on the fake clock of synctest.
type pipes struct {
	conns  chan net.Conn
	closed chan struct{}
	close  func()
}

func (p *pipes) Accept() (net.Conn, error) {
	select {
	case conn := <-p.conns:
		return conn, nil
	case <-p.closed:
		return nil, net.ErrClosed
	}
}

func (p *pipes) Close() error   { p.close(); return nil }
func (p *pipes) Addr() net.Addr { return &net.TCPAddr{} }

func serve(t *testing.T, config transport.Config, handler http.Handler) *transport.Transport {
	p := &pipes{conns: make(chan net.Conn), closed: make(chan struct{})}
	p.close = sync.OnceFunc(func() { close(p.closed) })
	server := &http.Server{Handler: handler}
	go func() { _ = server.Serve(p) }()
	t.Cleanup(func() { _ = server.Close() })
	config.Origin = "http://127.0.0.1:1"
	config.Dial = func(context.Context, string, string) (net.Conn, error) {
		client, server := net.Pipe()
		p.conns <- server
		return client, nil
	}
	return transport.New(config)
}

// script answers each request with the next handler, and repeats the last.
func script(count *atomic.Int64, handlers ...http.HandlerFunc) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		_, _ = io.Copy(io.Discard, r.Body)
		handlers[min(int(count.Add(1)), len(handlers))-1](w, r)
	}
}

func status(code int, header ...string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		for i := 0; i < len(header); i += 2 {
			w.Header().Set(header[i], header[i+1])
		}
		w.WriteHeader(code)
	}
}

func drop(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }

func hang(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() }

func send(ctx context.Context, tr *transport.Transport, method string) (*transport.Reply, error) {
	return tr.SendJSON(ctx, method, "/codes?code=SECRET-TEXT", http.Header{}, struct{}{})
}

func TestRetriesAreBoundedAndWaitAsAsked(t *testing.T) {
	const date = "Mon, 01 Jan 2035 00:00:%02d GMT"
	for name, c := range map[string]struct {
		answers     []http.HandlerFunc
		status      int
		requests    int64
		least, most time.Duration
	}{
		"a passing failure":        {[]http.HandlerFunc{status(500), drop, status(200)}, 200, 3, 560 * time.Millisecond, time.Second},
		"a lasting failure":        {[]http.HandlerFunc{status(503)}, 503, 6, 5 * time.Second, 10 * time.Second},
		"a refusal":                {[]http.HandlerFunc{status(422)}, 422, 1, 0, 0},
		"a redirect":               {[]http.HandlerFunc{status(302, "Location", "/sign_in")}, 302, 1, 0, 0},
		"seconds to wait":          {[]http.HandlerFunc{status(429, "Retry-After", "7"), status(200)}, 200, 2, 7 * time.Second, 7 * time.Second},
		"a wait on a 503":          {[]http.HandlerFunc{status(503, "Retry-After", "9"), status(200)}, 200, 2, 9 * time.Second, 9 * time.Second},
		"a date on another clock":  {[]http.HandlerFunc{status(429, "Date", fmt.Sprintf(date, 0), "Retry-After", fmt.Sprintf(date, 20)), status(200)}, 200, 2, 20 * time.Second, 20 * time.Second},
		"an unreadable wait":       {[]http.HandlerFunc{status(429, "Retry-After", "soon"), status(200)}, 200, 2, 180 * time.Millisecond, 320 * time.Millisecond},
		"a wait of a day":          {[]http.HandlerFunc{status(429, "Retry-After", "86400")}, 429, 1, 0, 0},
		"a limit that never lifts": {[]http.HandlerFunc{status(429)}, 429, 10, 45 * time.Second, 80 * time.Second},
		"a server that hangs once": {[]http.HandlerFunc{hang, status(200)}, 200, 2, time.Minute, 61 * time.Second},
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				var count atomic.Int64
				start := time.Now()
				reply, err := send(t.Context(), serve(t, transport.Config{}, script(&count, c.answers...)), http.MethodGet)
				if err != nil {
					t.Fatal(err)
				}
				if took := time.Since(start); reply.Status != c.status || count.Load() != c.requests || took < c.least || took > c.most {
					t.Errorf("got %d after %d requests and %s; want %d after %d and %s to %s", reply.Status, count.Load(), took, c.status, c.requests, c.least, c.most)
				}
			})
		})
	}
}

func TestAnInterruptEndsAWaitAtOnceAndAWriteAfterAGrace(t *testing.T) {
	for name, c := range map[string]struct {
		method string
		answer http.HandlerFunc
		want   time.Duration
	}{
		"a pause":        {http.MethodPost, status(429, "Retry-After", "60"), time.Second},
		"a backoff":      {http.MethodPost, status(503, "Retry-After", "60"), time.Second},
		"a hanging read": {http.MethodGet, hang, time.Second},
		"a hanging post": {http.MethodPost, hang, 3 * time.Second},
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				ctx, cancel := context.WithCancel(t.Context())
				time.AfterFunc(time.Second, cancel)
				start := time.Now()
				_, err := send(ctx, serve(t, transport.Config{}, script(new(atomic.Int64), c.answer)), c.method)
				if !errors.Is(err, context.Canceled) || time.Since(start) != c.want {
					t.Errorf("got %v after %s, want an interrupt after %s", err, time.Since(start), c.want)
				}
			})
		})
	}
}

func TestAWriteKnowsWhenItMayHaveLanded(t *testing.T) {
	for name, c := range map[string]struct {
		first   http.HandlerFunc
		inDoubt bool
	}{"429": {status(429), false}, "502": {status(502), true}, "a dropped connection": {drop, true}} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				var count atomic.Int64
				keys := map[string]bool{}
				// The first request leaves a connection to reuse, on which net/http would resend by itself.
				answers := script(&count, status(200), c.first, status(422))
				tr := serve(t, transport.Config{}, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
					keys[r.Header.Get("Idempotency-Key")] = true
					answers(w, r)
				}))
				var write transport.Write
				_, first := send(t.Context(), tr, http.MethodPost)
				_, second := send(write.Follow(t.Context()), tr, http.MethodPost)
				if err := errors.Join(first, second); err != nil || write.InDoubt != c.inDoubt || count.Load() != 3 || len(keys) != 2 {
					t.Errorf("in doubt: %t, %d requests under %d keys, %v", write.InDoubt, count.Load(), len(keys), err)
				}
			})
		})
	}
}

func TestAWriteThatLandedIsNotResent(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var count atomic.Int64
		write := transport.Write{Landed: func() (bool, error) { return count.Load() == 2, nil }}
		_, err := send(write.Follow(t.Context()), serve(t, transport.Config{}, script(&count, status(502))), http.MethodPost)
		if err == nil || count.Load() != 2 {
			t.Errorf("got %v after %d requests, want an error after 2", err, count.Load())
		}
	})
}

func TestAnOversizedAnswerIsRefusedOnce(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var count atomic.Int64
		_, err := send(t.Context(), serve(t, transport.Config{}, script(&count, status(200, "Content-Length", "300000000"))), http.MethodGet)
		if err == nil || !strings.Contains(err.Error(), "larger than 256 MiB") || count.Load() != 1 {
			t.Errorf("got %v after %d requests", err, count.Load())
		}
	})
}

func TestErrorsHoldNeitherTheSecretNorTheQuery(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		echo := func(w http.ResponseWriter, _ *http.Request) {
			conn, _, _ := http.NewResponseController(w).Hijack()
			_, _ = io.WriteString(conn, "the-token\r\n\r\n")
			_ = conn.Close()
		}
		_, err := send(t.Context(), serve(t, transport.Config{Secret: "the-token"}, script(new(atomic.Int64), echo)), http.MethodGet)
		if err == nil || !strings.Contains(err.Error(), "[redacted]") || strings.Contains(err.Error(), "the-token") || strings.Contains(err.Error(), "SECRET-TEXT") {
			t.Errorf("got %v", err)
		}
	})
}

func TestOriginsAreHTTPSOrLoopback(t *testing.T) {
	for text, want := range map[string]string{
		"https://api.example.com/":     "https://api.example.com",
		"http://127.0.0.1:8787":        "http://127.0.0.1:8787",
		"http://[::1]:8787":            "http://[::1]:8787",
		"http://localhost":             "http://localhost",
		"http://api.example.com":       "loopback only",
		"http://127.0.0.1.example.com": "loopback only",
		"https://api.example.com/v1":   `origin only: "https://api.example.com"`,
		"https://me:pw@example.com":    "user name or a password",
		"api.example.com":              "not an http or https URL",
	} {
		got, err := transport.ParseOrigin(text)
		if got != want && (err == nil || !strings.Contains(err.Error(), want)) {
			t.Errorf("%s: got %q, %v; want %q", text, got, err, want)
		}
	}
}
