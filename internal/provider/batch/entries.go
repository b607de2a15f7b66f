package batch

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
)

// entry is what a batch remembers about the code at one index. It is a stored format.
type entry struct {
	// ID keeps a code known after it is renamed by hand.
	ID string `json:"i,omitempty"`
	// Used outlives the code, so that its uses are never handed out again.
	Used int64 `json:"u,omitempty"`
	// Lost is set when a code that no request shows holds the text.
	Lost bool `json:"l,omitempty"`
	// Unsure is set while the terms that the platform does not report may be out of date.
	Unsure bool `json:"s,omitempty"`
}

func (e entry) spent() bool { return e.Used > 0 || e.Lost }

// entries has the entries by index.
type entries []entry

// end returns the first index past all known codes.
func (l entries) end() int {
	for i, e := range slices.Backward(l) {
		if e.ID != "" {
			return i + 1
		}
	}
	return 0
}

func (l entries) pack() []byte {
	for len(l) > 0 && l[len(l)-1] == (entry{}) {
		l = l[:len(l)-1]
	}
	var packed bytes.Buffer
	// The level is valid, entries always encode, and a buffer takes every write.
	w, _ := gzip.NewWriterLevel(&packed, gzip.BestSpeed)
	_ = json.NewEncoder(w).Encode(l)
	_ = w.Close()
	return packed.Bytes()
}

func unpack(packed []byte) (entries, error) {
	if len(packed) == 0 {
		return nil, nil
	}
	var l entries
	r, err := gzip.NewReader(bytes.NewReader(packed))
	if err == nil {
		err = errors.Join(json.NewDecoder(r).Decode(&l), r.Close())
	}
	if err != nil {
		return nil, fmt.Errorf("the batch's private state is damaged (%w). Restore the state from a backup, "+
			"or `terraform state rm` the batch and apply, which takes its codes over again", err)
	}
	return l, nil
}
