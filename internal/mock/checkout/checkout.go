// Package checkout holds the reasons for which every platform turns a code down.
package checkout

import (
	"errors"
	"time"
)

// The errors of a refused redemption.
var (
	ErrUnknown    = errors.New("no code has that text")
	ErrInactive   = errors.New("the code is inactive")
	ErrNotStarted = errors.New("the code is not valid yet")
	ErrExpired    = errors.New("the code has expired")
	ErrExhausted  = errors.New("the code is used up")
)

// Terms are what decides whether a code, or the discount behind it, can be redeemed.
type Terms struct {
	Active    bool
	StartsAt  *time.Time
	ExpiresAt *time.Time
	Limit     *int
	Used      int
}

// Check returns the reason to refuse a redemption at the time, or nil.
func (t Terms) Check(now time.Time) error {
	switch {
	case t.ExpiresAt != nil && !now.Before(*t.ExpiresAt):
		return ErrExpired
	case t.Limit != nil && t.Used >= *t.Limit:
		return ErrExhausted
	case !t.Active:
		return ErrInactive
	case t.StartsAt != nil && now.Before(*t.StartsAt):
		return ErrNotStarted
	}
	return nil
}
