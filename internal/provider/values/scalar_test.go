package values_test

import (
	"math/big"
	"testing"

	"github.com/hashicorp/terraform-plugin-go/tftypes"
	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/values"
)

func TestANumberSurvivesTheRoundTrip(t *testing.T) {
	for _, literal := range []string{"0", "0.1", "4.5", "19.99", "-0.001", "999999999999.99", "9007199254740993"} {
		d, err := values.DecimalOf(number(literal))
		wantError(t, err, "")
		equal(t, d.Decimal.String(), literal)
		equal(t, values.Decimal(decimal.RequireFromString(literal)), number(literal))
	}
}

func TestDecimalOfDropsBinaryNoise(t *testing.T) {
	var sum big.Float
	wantError(t, number("1.1").As(&sum), "")
	for want, f := range map[string]*big.Float{"3.3": sum.Mul(&sum, big.NewFloat(3)), "19.99": big.NewFloat(19.99)} {
		d, err := values.DecimalOf(tftypes.NewValue(tftypes.Number, f))
		wantError(t, err, "")
		equal(t, d.Decimal.String(), want)
	}
}

func TestDecimalOfRefusesWhatIsNoOrdinaryNumber(t *testing.T) {
	for _, literal := range []string{"Inf", "1e9999", "1e-9999"} {
		_, err := values.DecimalOf(number(literal))
		wantError(t, err, "out of range")
	}
	_, err := values.DecimalOf(text("5"))
	wantError(t, err, "not a number")
}

func TestCountOf(t *testing.T) {
	for _, tc := range []struct {
		value tftypes.Value
		want  promo.Count
		err   string
	}{
		{null(tftypes.Number), promo.Count{}, ""},
		{number("0"), promo.Count{Valid: true}, ""},
		{number("5.0"), promo.Count{N: 5, Valid: true}, ""},
		{number("1.5"), promo.Count{}, "1.5 is not a whole number. Write one, such as 2"},
		{number("1e19"), promo.Count{}, "out of range"},
	} {
		got, err := values.CountOf(tc.value)
		wantError(t, err, tc.err)
		equal(t, got, tc.want)
	}
}
