// Package private reads and writes a resource's private state.
package private

import (
	"context"
	"encoding/json"
	"time"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-promo/internal/promo"
)

const stateKey = "promo"

// State is what a resource must remember and its attributes do not show.
// It is a stored format: add fields, and change no JSON key.
type State struct {
	// Salt is random for each resource.
	Salt string `json:"salt,omitempty"`
	// Owner is set while the state travels in a plan to the destroy of a tainted resource, to that resource's id.
	Owner string `json:"owner,omitempty"`
	// Credentials are salted hashes of the credentials that have read the record, each with the origin where they did.
	Credentials [][]byte `json:"credentials,omitempty"`
	// CredentialsAnywhere are such hashes without an origin, as format version 0 can hold them.
	CredentialsAnywhere [][]byte `json:"witnesses,omitempty"`
	// InheritedExpiry is set when the record's expiry is the one that it would get without any.
	InheritedExpiry *time.Time `json:"inherited_expiry,omitempty"`
	// Unreported are the fields that the platform's answers leave out.
	Unreported promo.Fields `json:"unreported,omitempty"`
	// Synonyms are the other ways in which the platform names one of the record's terms.
	Synonyms promo.Synonyms `json:"synonyms,omitempty"`
	// Orphaned is set when the record can be read but never be used again.
	Orphaned bool `json:"orphaned,omitempty"`
	// EarlierIDs is set after a create of unknown outcome, to the ids that had the same key before it.
	EarlierIDs []string `json:"others,omitzero"`
	// ParentDiscount is what the coupon or offer gave at the last refresh. It is set while a code is switched off.
	ParentDiscount string `json:"parent_discount,omitempty"`

	// Waiting is set while a code is switched off because of its start.
	Waiting bool `json:"waiting,omitempty"`
	// Stopped is set when a code was switched off outside Terraform, and Deleted when it was deleted there.
	Stopped bool `json:"stopped,omitempty"`
	Deleted bool `json:"deleted,omitempty"`
	// NextStatus is the status that a code's start called for at the last refresh, if it had another.
	// A plan may not look at the clock, so the refresh does.
	NextStatus promo.Status `json:"next_status,omitempty"`

	// Codes is a batch's packed list of its codes.
	Codes []byte `json:"ledger,omitempty"`
	// Applied has, in MessagePack, the value of each attribute of a batch that now shows a hand-made edit instead.
	Applied map[promo.Field][]byte `json:"applied,omitempty"`
}

// Store is the framework's private state.
type Store interface {
	GetKey(ctx context.Context, key string) ([]byte, diag.Diagnostics)
	SetKey(ctx context.Context, key string, value []byte) diag.Diagnostics
}

// Load reads the private state.
func Load(ctx context.Context, store Store, diagnostics *diag.Diagnostics) *State {
	var s State
	stored, problems := store.GetKey(ctx, stateKey)
	diagnostics.Append(problems...)
	if len(stored) == 0 {
		return &s
	}
	if err := json.Unmarshal(stored, &s); err != nil {
		diagnostics.AddError("Damaged private state", promo.Sentence(err)+" Restore the state from a backup.")
	}
	return &s
}

// Save writes the private state.
func (s *State) Save(ctx context.Context, store Store, diagnostics *diag.Diagnostics) {
	stored, err := json.Marshal(s)
	if err != nil {
		diagnostics.AddError("Cannot write private state", promo.Sentence(err))
		return
	}
	diagnostics.Append(store.SetKey(ctx, stateKey, stored)...)
}
