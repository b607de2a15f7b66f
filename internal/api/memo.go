package api

import (
	"context"
	"sync"
)

// Memo remembers a look-up by key for the rest of the run, so that a thousand codes ask once.
// It remembers a failure too: one that outlasted its retries would only fail a thousand times more.
type Memo[Value any] struct {
	mu      sync.Mutex
	results map[string]func() (Value, error)
}

// Do returns the result for key, and calls look if it is the first to ask.
func (m *Memo[Value]) Do(ctx context.Context, key string, look func(context.Context) (Value, error)) (Value, error) {
	m.mu.Lock()
	result, found := m.results[key]
	if !found {
		if m.results == nil {
			m.results = map[string]func() (Value, error){}
		}
		result = sync.OnceValues(func() (Value, error) { return look(ctx) })
		m.results[key] = result
	}
	m.mu.Unlock()
	return result()
}
