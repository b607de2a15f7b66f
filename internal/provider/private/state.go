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
	// Credentials are hashes, with Salt, of the credentials that have read the record.
	Salt        string   `json:"salt,omitempty"`
	Credentials [][]byte `json:"witnesses,omitempty"`
	// InheritedExpiry is set when the record's expiry is the one that it would get without any.
	InheritedExpiry *time.Time `json:"inherited_expiry,omitempty"`
	// Unreported are the fields that the platform's answers leave out.
	Unreported promo.Fields `json:"unreported,omitempty"`
	// Orphaned is set when the record can be read but never be used again.
	Orphaned bool `json:"orphaned,omitempty"`
	// EarlierIDs is set after a create of unknown outcome, to the ids that had the same key before it.
	EarlierIDs []string `json:"others,omitzero"`
	// Codes is a batch's packed list of its codes.
	Codes []byte `json:"ledger,omitempty"`
}

// Store is the framework's private state.
type Store interface {
	GetKey(ctx context.Context, key string) ([]byte, diag.Diagnostics)
	SetKey(ctx context.Context, key string, value []byte) diag.Diagnostics
}

// Load reads the private state. Terraform passes none to the Delete of a tainted resource.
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
