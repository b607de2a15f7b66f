package private

import (
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"fmt"
	"slices"

	"terraform-provider-promo/internal/provider/kind"
)

// maxCredentials leaves room for a read-only token beside a writing one, and for several rotations.
const maxCredentials = 16

// KnowsCredentials reports whether the backend's credentials have read the record before, at the same origin.
// Only then does their "not found" mean that it is gone, since another account and another server give the same answer.
func (s *State) KnowsCredentials(b *kind.Backend) bool {
	if len(s.Credentials) == 0 {
		return contains(s.CredentialsAnywhere, s.hash(b.Credential))
	}
	return s.KnowsOrigin(b)
}

// KnowsOrigin is KnowsCredentials, without the benefit of the doubt for a state that has no origin.
func (s *State) KnowsOrigin(b *kind.Backend) bool { return contains(s.Credentials, s.hashAtOrigin(b)) }

// AddCredentials notes that the backend's credentials have read the record.
func (s *State) AddCredentials(b *kind.Backend) {
	s.EnsureSalt()
	if s.KnowsOrigin(b) {
		return
	}
	s.CredentialsAnywhere = nil
	s.Credentials = append(s.Credentials, s.hashAtOrigin(b))
	if len(s.Credentials) > maxCredentials {
		s.Credentials = s.Credentials[1:]
	}
}

// EnsureSalt gives the resource a salt if it has none.
func (s *State) EnsureSalt() {
	if s.Salt == "" {
		s.Salt = rand.Text()
	}
}

func (s *State) hashAtOrigin(b *kind.Backend) []byte { return s.hash(b.Origin + "\n" + b.Credential) }

func (s *State) hash(text string) []byte {
	mac := hmac.New(sha256.New, []byte(s.Salt))
	mac.Write([]byte(text))
	return mac.Sum(nil)[:16]
}

func contains(hashes [][]byte, hash []byte) bool {
	return slices.ContainsFunc(hashes, func(h []byte) bool { return hmac.Equal(h, hash) })
}

// OtherAccountError is the error for a record that is missing under credentials that have never read it.
func OtherAccountError(k *kind.Kind, noun string) error {
	return fmt.Errorf("%s does not show this %s to the current credentials, and they have never seen it at this api_url, so they may be another account's. It stays in the state.\n\n"+
		"If they are, switch back to the right api_url and a token or key of the right account. If the %[2]s really is gone, forget it with `terraform state rm ADDRESS`", k.Platform, noun)
}
