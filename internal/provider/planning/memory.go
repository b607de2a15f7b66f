package planning

import (
	"context"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"slices"
	"time"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
)

const (
	privateKey = "promo"
	// maxWitnesses leaves room for a read-only token beside a writing one, and for several rotations.
	maxWitnesses = 16
)

// Memory is a resource's private state. It is a stored format: add fields, and change none.
type Memory struct {
	// Witnesses are salted hashes of the credentials that have seen the record.
	Salt      string   `json:"salt,omitempty"`
	Witnesses [][]byte `json:"witnesses,omitempty"`
	// InheritedExpiry is set when the record's expiry is the one that it would get without any.
	InheritedExpiry *time.Time `json:"inherited_expiry,omitempty"`
	// Unreported are the fields that the platform's answers leave out.
	Unreported promo.Fields `json:"unreported,omitempty"`
	// Orphaned is set when the record can be read but never be used again.
	Orphaned bool `json:"orphaned,omitempty"`
	// Others is set after a create of unknown outcome, to the ids that had the same key before it.
	Others []string `json:"others,omitzero"`
	// Ledger is a batch's packed list of ids.
	Ledger []byte `json:"ledger,omitempty"`
}

// Private is the framework's private state.
type Private interface {
	GetKey(ctx context.Context, key string) ([]byte, diag.Diagnostics)
	SetKey(ctx context.Context, key string, value []byte) diag.Diagnostics
}

// Recall reads the private state. Terraform passes none to the Delete of a tainted resource.
func Recall(ctx context.Context, private Private, diagnostics *diag.Diagnostics) *Memory {
	var m Memory
	stored, problems := private.GetKey(ctx, privateKey)
	diagnostics.Append(problems...)
	if len(stored) > 0 {
		if err := json.Unmarshal(stored, &m); err != nil {
			diagnostics.AddError("Damaged private state", promo.Sentence(err)+" Restore the state from a backup.")
		}
	}
	return &m
}

// Save writes the private state.
func (m *Memory) Save(ctx context.Context, private Private, diagnostics *diag.Diagnostics) {
	stored, err := json.Marshal(m)
	if err != nil {
		diagnostics.AddError("Cannot write private state", promo.Sentence(err))
		return
	}
	diagnostics.Append(private.SetKey(ctx, privateKey, stored)...)
}

func (m *Memory) witness(b *kind.Backend) []byte {
	mac := hmac.New(sha256.New, []byte(m.Salt))
	mac.Write([]byte(b.Credential))
	return mac.Sum(nil)[:16]
}

// SeenBy reports whether the backend's credentials have seen the record. Only then does their 404 mean that it is gone.
func (m *Memory) SeenBy(b *kind.Backend) bool {
	witness := m.witness(b)
	return slices.ContainsFunc(m.Witnesses, func(w []byte) bool { return hmac.Equal(w, witness) })
}

// Witness records that the backend's credentials have seen the record.
func (m *Memory) Witness(b *kind.Backend) {
	if m.Salt == "" {
		m.Salt = rand.Text()
	}
	if !m.SeenBy(b) {
		m.Witnesses = append(m.Witnesses[max(0, len(m.Witnesses)+1-maxWitnesses):], m.witness(b))
	}
}

// Stranger is the error for a record that is missing under credentials that have never seen it.
func Stranger(k *kind.Kind, noun string) error {
	return fmt.Errorf("%s does not show this %s to the current credentials, and they have never seen it, so they may be another account's. It stays in the state.\n\n"+
		"If they are, switch back to a token or key of the right account. If the %[2]s really is gone, forget it with `terraform state rm ADDRESS`", k.Platform, noun)
}
