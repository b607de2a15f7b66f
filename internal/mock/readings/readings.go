// Package readings holds the switches by which a mock chooses between the possible readings of
// what a vendor leaves undocumented.
package readings

import (
	"net/http"
	"sync/atomic"

	"terraform-provider-promo/internal/mock/wire"
)

// Switches holds a platform's current readings. The zero value holds the zero readings.
type Switches[T any] struct {
	current atomic.Pointer[T]
}

// Readings returns the readings in force.
func (s *Switches[T]) Readings() (readings T) {
	if current := s.current.Load(); current != nil {
		return *current
	}
	return readings
}

// SetReadings replaces all readings, for every account, from the next request on.
func (s *Switches[T]) SetReadings(readings T) {
	s.current.Store(&readings)
}

// ShowReadings answers with the readings in force.
func (s *Switches[T]) ShowReadings() wire.Reply {
	return wire.JSON(http.StatusOK, s.Readings())
}

// LoadReadings replaces all readings with those in a JSON object.
func (s *Switches[T]) LoadReadings(data []byte) error {
	var readings T
	if err := wire.DecodeStrictly(data, &readings); err != nil {
		return err
	}
	s.SetReadings(readings)
	return nil
}
