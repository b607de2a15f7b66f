// Package ownership knows what the resources of one run do with a platform's records.
//
// Terraform tells a provider of one resource at a time, in no fixed order and with no address. So each resource
// leaves a note here, and whichever of two comes second finds the clash. A plan and its apply are two runs.
package ownership

import (
	"sync"

	"terraform-provider-promo/internal/promo"
)

// Registry holds the notes about one kind of record. It is safe for concurrent use, and its zero value is ready.
type Registry struct {
	// Imported has the ids that this run imports.
	Imported Set
	// InBatch has the ids that the refresh found in a batch's state.
	InBatch Set
	// Vanished has the keys of the records that the refresh found deleted.
	Vanished Set
	// Refreshed has, by key, the private state that the refresh left each resource with.
	Refreshed Map[[]byte]
	// Configured has each batch's terms as they are written, before Terraform applies ignore_changes.
	Configured Map[*promo.Terms]

	// Taken has the ids that a resource has created, revived or adopted in this apply.
	Taken Set
	// Wanted has the ids of live records that stood in the way of a create in this apply.
	Wanted Set
	// Repriced has the ids of the parents whose discount this apply changes.
	Repriced Set
	// Destroyed has, by id, the terms that records had when this apply destroyed them, unreported ones too.
	Destroyed Map[*promo.Terms]
	// Ended has, by key, what a successor must know. Terraform gives a replacement no private state.
	Ended Map[Ended]

	claims claims
	writes sync.RWMutex
}

// Ended is what a resource knew about a text when it gave it up.
type Ended struct {
	Redemptions int64
	// Stopped is set if it had been switched off or deleted outside Terraform.
	Stopped bool
	Revoked bool
}

// LockAll keeps all other writers waiting, so that what a batch has read of its many texts stays true until it writes.
func (r *Registry) LockAll() (unlock func()) {
	r.writes.Lock()
	return r.writes.Unlock
}

// LockShared keeps batches waiting while a single resource writes.
func (r *Registry) LockShared() (unlock func()) {
	r.writes.RLock()
	return r.writes.RUnlock
}

// Map is a map that is safe for concurrent use.
type Map[V any] struct {
	mu     sync.Mutex
	values map[string]V
}

// Put sets the value of a key.
func (m *Map[V]) Put(key string, value V) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.values == nil {
		m.values = map[string]V{}
	}
	m.values[key] = value
}

// Get returns the value of a key, or the zero value.
func (m *Map[V]) Get(key string) V {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.values[key]
}

// Set is a set that is safe for concurrent use.
type Set struct{ members Map[bool] }

// Add adds a member.
func (s *Set) Add(member string) { s.members.Put(member, true) }

// Has reports whether member was added.
func (s *Set) Has(member string) bool { return s.members.Get(member) }
