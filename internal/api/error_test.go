package api_test

import (
	"fmt"
	"testing"

	"terraform-provider-promo/internal/api"
	"terraform-provider-promo/internal/promo"
)

func TestOnlyAnObjectionToTheContentIsARefusal(t *testing.T) {
	aboutCode := []api.Problem{{Field: promo.FieldCode, Message: "is taken"}}
	for status, want := range map[int]bool{400: true, 404: true, 409: true, 422: true, 429: false, 500: false, 503: false} {
		err := fmt.Errorf("wrapped: %w", &api.Error{Status: status, Problems: aboutCode})
		if api.Refused(err) != want || api.MayBeTaken(err) != want {
			t.Errorf("%d: refused is %t and maybe taken is %t, want %t", status, api.Refused(err), api.MayBeTaken(err), want)
		}
	}
}
