package wire

import "time"

// OrNull returns nil for the zero value, which then goes out as null.
func OrNull[T comparable](value T) *T {
	var zero T
	if value == zero {
		return nil
	}
	return &value
}

// Map converts records to their JSON shape. No records give [], never null.
func Map[Record, Shape any](records []Record, convert func(Record) Shape) []Shape {
	shapes := make([]Shape, len(records))
	for i, record := range records {
		shapes[i] = convert(record)
	}
	return shapes
}

// Time writes an instant in UTC in the layout, or gives nil for none.
func Time(instant *time.Time, layout string) *string {
	if instant == nil {
		return nil
	}
	return new(instant.UTC().Format(layout))
}
