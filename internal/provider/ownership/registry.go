// Package ownership knows what the resources of one run do with a platform's records.
package ownership

import (
	"sync"

	"terraform-provider-promo/internal/promo"
)

// Registry is safe for concurrent use, and its zero value is ready.
type Registry struct {
	mu        sync.Mutex
	taken     map[string]bool
	destroyed map[string]*promo.Terms
	private   map[string][]byte
}

func set[V any](m *map[string]V, key string, value V) {
	if *m == nil {
		*m = map[string]V{}
	}
	(*m)[key] = value
}

// MarkTaken notes that a resource of this run has created or revived a record.
func (r *Registry) MarkTaken(id string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	set(&r.taken, id, true)
	delete(r.destroyed, id)
}

// Taken reports whether a resource of this run has created or revived a record.
func (r *Registry) Taken(id string) bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.taken[id]
}

// MarkDestroyed notes that this run has destroyed a record, which the platform may have kept.
func (r *Registry) MarkDestroyed(record *promo.Record) {
	r.mu.Lock()
	defer r.mu.Unlock()
	set(&r.destroyed, record.ID, &record.Terms)
}

// Destroyed returns the terms that a record had when this run destroyed it, unreported ones too. It is nil for other records.
func (r *Registry) Destroyed(id string) *promo.Terms {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.destroyed[id]
}

// SavePrivate keeps a destroyed resource's private state for its replacement, to which Terraform gives none.
func (r *Registry) SavePrivate(key string, private []byte) {
	r.mu.Lock()
	defer r.mu.Unlock()
	set(&r.private, key, private)
}

// LoadPrivate returns what SavePrivate has kept under a key, or nil.
func (r *Registry) LoadPrivate(key string) []byte {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.private[key]
}
