package mock

import (
	"slices"
	"testing"
	"time"
)

func TestWindowsAdmitDifferently(t *testing.T) {
	arrivals := []int64{900, 900, 900, 1100, 1500, 1900}
	for window, want := range map[Window][]int64{
		WindowFixed:   {900, 900, 1100, 1500},
		WindowSliding: {900, 900, 1900},
		WindowBucket:  {900, 900, 1500, 1900},
	} {
		admit := window.newGate(2)
		var got []int64
		for _, millisecond := range arrivals {
			if admit(time.UnixMilli(millisecond)) {
				got = append(got, millisecond)
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s admitted %v, want %v", window, got, want)
		}
	}
}
