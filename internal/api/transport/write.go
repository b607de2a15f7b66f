package transport

import (
	"context"
	"errors"
)

// Write follows a request that must not take effect twice.
type Write struct {
	// InDoubt is set once an attempt may have taken effect without an answer that says so.
	InDoubt bool
	// Landed, if set, is asked before each resend in doubt. The resend needs a plain no.
	Landed func() (bool, error)
}

type writeKey struct{}

var errLanded = errors.New("an earlier attempt took effect")

// Follow returns a context whose requests report to w.
func (w *Write) Follow(ctx context.Context) context.Context {
	return context.WithValue(ctx, writeKey{}, w)
}

func writeOf(ctx context.Context) *Write {
	if w, found := ctx.Value(writeKey{}).(*Write); found {
		return w
	}
	return &Write{}
}

func (w *Write) doubt(doubt bool) { w.InDoubt = w.InDoubt || doubt }

func (w *Write) mayResend() error {
	if !w.InDoubt || w.Landed == nil {
		return nil
	}
	landed, err := w.Landed()
	if landed {
		return errLanded
	}
	return err
}
