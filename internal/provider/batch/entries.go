package batch

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
)

// entry is what a batch's private state holds about one code. It is a stored format.
//
// The entries of a seed's own texts come first, in the order of derivation, and have no Text. All others follow.
type entry struct {
	Text string `json:"t,omitempty"`
	// ID keeps a code known after it is renamed by hand.
	ID string `json:"i,omitempty"`
	// Redemptions outlives the code, so that its uses are never handed out again.
	Redemptions int64 `json:"u,omitempty"`
	// Hidden is set when a code that no request shows holds the text.
	Hidden bool `json:"l,omitempty"`
	// Unconfirmed is set while the terms that the platform does not report may be out of date.
	Unconfirmed bool `json:"s,omitempty"`
	// MayExist is set after a create of unknown outcome.
	MayExist bool `json:"p,omitempty"`
	// Revoked outlives the text's place in the revoked attribute.
	Revoked bool `json:"r,omitempty"`
	// RevokedID is the code that a list has revoked, which someone may switch on again. A seed finds its own by the text.
	RevokedID string `json:"e,omitempty"`
	// Waiting is set while the code is off because the provider has yet to switch it on.
	Waiting bool `json:"w,omitempty"`
	// Stopped is set when the code was switched off outside Terraform, and Deleted when it was deleted there.
	Stopped bool `json:"x,omitempty"`
	Deleted bool `json:"d,omitempty"`
	// Drift is what the last refresh found, and so what a plan shows and its apply may write.
	Drift *drift `json:"o,omitempty"`
}

// spent reports whether a new code with this text would give uses back.
func (e *entry) spent() bool { return e.Redemptions > 0 || e.Hidden }

// pack returns the entries as gzipped JSON.
func pack(slots []slot) []byte {
	var derived, others []entry
	for i := range slots {
		s := &slots[i]
		switch {
		case s.entry == entry{Text: s.Text}:
		case s.Text != "":
			others = append(others, s.entry)
		default:
			if missing := s.index + 1 - len(derived); missing > 0 {
				derived = append(derived, make([]entry, missing)...)
			}
			derived[s.index] = s.entry
		}
	}
	var packed bytes.Buffer
	// The level is valid, entries always encode, and a buffer takes every write.
	w, _ := gzip.NewWriterLevel(&packed, gzip.BestSpeed)
	_ = json.NewEncoder(w).Encode(append(derived, others...))
	_ = w.Close()
	return packed.Bytes()
}

func unpack(packed []byte) ([]entry, error) {
	if len(packed) == 0 {
		return nil, nil
	}
	var entries []entry
	r, err := gzip.NewReader(bytes.NewReader(packed))
	if err == nil {
		err = errors.Join(json.NewDecoder(r).Decode(&entries), r.Close())
	}
	if err != nil {
		return nil, fmt.Errorf("the batch's private state is damaged (%w). Restore the state from a backup, "+
			"or `terraform state rm` the batch and apply, which takes its codes over again", err)
	}
	return entries, nil
}
