package values

import (
	"errors"
	"fmt"
	"math/big"
	"time"

	"github.com/hashicorp/terraform-plugin-go/tftypes"
	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/promo"
)

const (
	// precision is that of Terraform's own numbers, in bits.
	precision = 512
	// digits is far more than any amount has and far fewer than precision holds. Rounding
	// to it drops the binary noise of 1.1 * 3, and still leaves 100 / 3 to be refused.
	digits = 40
	// maxExponent stops 1e999999999 from being written out in full.
	maxExponent = 256
)

// DecimalOf reads a known number as the decimal that the user wrote.
func DecimalOf(v tftypes.Value) (decimal.NullDecimal, error) {
	if v.IsNull() {
		return decimal.NullDecimal{}, nil
	}
	var f big.Float
	if err := v.As(&f); err != nil {
		return decimal.NullDecimal{}, errors.New("this is not a number. Write one, such as 4.50")
	}
	if exponent := f.MantExp(nil); f.IsInf() || exponent > maxExponent || exponent < -maxExponent {
		return decimal.NullDecimal{}, errors.New("this number is out of range. Write an ordinary one, such as 4.50")
	}
	shown := digits
	if f.Prec() < precision {
		shown = -1 // the shortest form, as a short float has its noise sooner
	}
	d, err := decimal.NewFromString(f.Text('g', shown))
	return decimal.NewNullDecimal(d), err
}

// CountOf reads a known whole number.
func CountOf(v tftypes.Value) (promo.Count, error) {
	d, err := DecimalOf(v)
	switch {
	case err != nil || !d.Valid:
		return promo.Count{}, err
	case !d.Decimal.IsInteger():
		return promo.Count{}, fmt.Errorf("%s is not a whole number. Write one, such as %s", d.Decimal, d.Decimal.Ceil())
	case !d.Decimal.BigInt().IsInt64():
		return promo.Count{}, fmt.Errorf("%s is out of range. Write a whole number up to %d", d.Decimal, promo.MaxCount)
	}
	return promo.CountOf(d.Decimal.IntPart()), nil
}

// TextOf reads a known string. An empty one is refused: it would pass for "not set", and lift a restriction.
func TextOf(v tftypes.Value) (string, error) {
	text := as[string](v)
	if text == "" && !v.IsNull() {
		return "", errors.New("the value is empty. Write one, or null to leave it out")
	}
	return text, nil
}

// Decimal returns the number d, exactly as if it had been written in HCL.
func Decimal(d decimal.Decimal) tftypes.Value {
	f, _, _ := big.ParseFloat(d.String(), 10, precision, big.ToNearestEven) // a decimal always parses
	return tftypes.NewValue(tftypes.Number, f)
}

// Int returns the number n.
func Int(n int64) tftypes.Value { return tftypes.NewValue(tftypes.Number, n) }

// Bool returns the bool b.
func Bool(b bool) tftypes.Value { return tftypes.NewValue(tftypes.Bool, b) }

// String returns the string s, or null if it is empty.
func String(s string) tftypes.Value {
	if s == "" {
		return tftypes.NewValue(tftypes.String, nil)
	}
	return tftypes.NewValue(tftypes.String, s)
}

// Time returns t as RFC 3339 in UTC, or null if it is zero.
func Time(t time.Time) tftypes.Value { return String(promo.FormatTime(t)) }
