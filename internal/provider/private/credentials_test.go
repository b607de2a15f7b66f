package private_test

import (
	"encoding/json"
	"testing"

	"terraform-provider-promo/internal/provider/kind"
	"terraform-provider-promo/internal/provider/private"
)

// The hash is a stored format: the first 16 bytes of HMAC-SHA256, keyed with the salt, of the origin, a line feed and the credential.
func TestStoredCredentialsCountOnlyAtTheirOrigin(t *testing.T) {
	var stored private.State
	if err := json.Unmarshal([]byte(`{"salt":"53ZURWE5H5OQMPEODWT6XIMJO5","credentials":["USWaYV/WwhLJTrRWVNJFyQ=="]}`), &stored); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		origin, credential string
		want               bool
	}{
		{"https://shop.example", "the-token", true},
		{"https://other.example", "the-token", false},
		{"https://shop.example", "another-token", false},
	} {
		if got := stored.KnowsCredentials(&kind.Backend{Origin: c.origin, Credential: c.credential}); got != c.want {
			t.Errorf("%s at %s: got %t", c.credential, c.origin, got)
		}
	}
}
