package promo

import (
	"fmt"
	"regexp"
	"time"
)

// rfc3339 is stricter than time.Parse, which takes one-digit hours and offsets past a day.
var rfc3339 = regexp.MustCompile(`^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]([01]\d|2[0-3]):[0-5]\d)$`)

// ParseTime reads an RFC 3339 time as an instant in whole seconds, which is all that platforms keep.
func ParseTime(text string) (time.Time, error) {
	t, err := time.Parse(time.RFC3339, Upper(text))
	if err != nil || !rfc3339.MatchString(Upper(text)) {
		return time.Time{}, fmt.Errorf(`%q is not an RFC 3339 time with an offset. `+
			`Write a date, a time and a zone, such as "2030-12-31T23:59:59+01:00" or "2030-12-31T23:00:00Z"`, text)
	}
	// Platforms read the epoch and earlier as "never".
	t = Instant(t)
	if t.Unix() <= 0 || t.Year() > 9999 {
		return time.Time{}, fmt.Errorf("%q is out of range. Write a time after 1970 and before the year 10000, or null for none", text)
	}
	return t, nil
}

// Instant returns t in UTC and whole seconds.
func Instant(t time.Time) time.Time { return t.UTC().Truncate(time.Second) }

// FormatTime writes t as RFC 3339 in UTC, and the zero time as "".
func FormatTime(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	return t.UTC().Format(time.RFC3339)
}

// HumanTime writes t for people in UTC, with seconds only if it has any.
func HumanTime(t time.Time) string { return HumanTimeIn(t, time.UTC) }

// HumanTimeIn is HumanTime in another zone.
func HumanTimeIn(t time.Time, zone *time.Location) string {
	if t.Second() != 0 {
		return t.In(zone).Format("2006-01-02 15:04:05 MST")
	}
	return t.In(zone).Format("2006-01-02 15:04 MST")
}
