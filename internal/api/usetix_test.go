package api_test

import (
	"errors"
	"net/http"
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/api"
	"terraform-provider-promo/internal/api/usetix"
	"terraform-provider-promo/internal/mock"
	usetixmock "terraform-provider-promo/internal/mock/usetix"
	"terraform-provider-promo/internal/promo"
)

func TestUsetixListSettlesA404ThatIsAWebPage(t *testing.T) {
	m, config := startMock(t, usetixmock.Token)
	m.Usetix.SetReadings(usetixmock.Readings{NotFoundAsPage: true})
	client := usetix.New(config)
	codes := client.Codes(time.Now)

	_, codeErr := codes.Fresh(t.Context(), "99")
	_, eventErr := client.Event(t.Context(), "no-such-event")
	if !errors.Is(codeErr, api.ErrNotFound) || !errors.Is(eventErr, api.ErrNotFound) {
		t.Errorf("got %v and %v for what the lists lack", codeErr, eventErr)
	}

	tenPercent := promo.Discount{Type: promo.Percentage, Amount: decimal.NewNullDecimal(decimal.NewFromInt(10))}
	created, err := codes.Create(t.Context(), &promo.Terms{Code: "NEW", Discount: tenPercent, Active: true}, nil, nil)
	must(t, err)
	m.Inject(mock.Fault{PathPrefix: "/admin/promo_codes/", Kind: mock.FaultHTML, Status: http.StatusNotFound})
	m.Inject(mock.Fault{PathPrefix: "/admin/events/", Kind: mock.FaultHTML, Status: http.StatusNotFound})
	_, err = codes.Fresh(t.Context(), created.ID)
	wantError(t, err, "the list of codes has it")
	_, err = client.Event(t.Context(), "summer-festival")
	wantError(t, err, "the list of events has it")

	m.Inject(mock.Fault{Kind: mock.FaultHTML, Status: http.StatusNotFound})
	_, err = usetix.New(config).Get(t.Context(), "99")
	wantError(t, err, "cannot be trusted")
}
