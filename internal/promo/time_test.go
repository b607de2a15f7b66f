package promo_test

import (
	"testing"
	"time"

	"terraform-provider-promo/internal/promo"
)

func TestParseTimeReadsAnInstantInWholeSeconds(t *testing.T) {
	for _, text := range []string{"2030-12-31T23:00:00Z", "2031-01-01T00:00:00+01:00", "2030-12-31t23:00:00.999z", "2030-12-31T17:30:00-05:30"} {
		got, err := promo.ParseTime(text)
		wantError(t, err, "")
		equal(t, got.Format(time.RFC3339Nano), "2030-12-31T23:00:00Z")
	}
}

func TestParseTimeRefusesWhatIsVagueOrOutOfRange(t *testing.T) {
	for _, text := range []string{"", "2030-12-31", "2030-12-31T23:00:00", "2030-12-31 23:00:00Z", "2030-12-31T3:00:00Z", "2030-02-30T00:00:00Z", "2030-12-31T23:00:00+24:00"} {
		_, err := promo.ParseTime(text)
		wantError(t, err, "not an RFC 3339 time")
	}
	for _, text := range []string{"1970-01-01T00:00:00Z", "0001-01-01T00:00:00Z", "9999-12-31T23:59:59-01:00"} {
		_, err := promo.ParseTime(text)
		wantError(t, err, "out of range")
	}
}

func TestTimesAreWrittenInUTC(t *testing.T) {
	local := newYear.In(time.FixedZone("", 3600))
	equal(t, promo.FormatTime(local), "2030-12-31T23:00:00Z")
	equal(t, promo.FormatTime(time.Time{}), "")
	equal(t, promo.HumanTime(local), "2030-12-31 23:00 UTC")
	equal(t, promo.HumanTime(local.Add(-time.Second)), "2030-12-31 22:59:59 UTC")
}
