package wire

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
)

// Object is a JSON object whose members are still raw. Unlike a struct, it tells an absent key
// from a null one, and does not forgive a key in the wrong case.
type Object map[string]json.RawMessage

// Has reports whether the key was sent, if only as null.
func (o Object) Has(key string) bool {
	_, ok := o[key]
	return ok
}

// IsNull reports whether the key was sent as null.
func (o Object) IsNull(key string) bool {
	return string(o[key]) == "null"
}

// DecodeStrictly reads exactly one JSON value, and refuses keys that the target lacks.
func DecodeStrictly[T any](data []byte, target *T) error {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(target); errors.Is(err, io.EOF) {
		return errors.New("the body is empty: send a JSON object")
	} else if err != nil {
		return err
	}
	if _, err := decoder.Token(); !errors.Is(err, io.EOF) {
		return errors.New("the body goes on after its JSON value")
	}
	return nil
}
