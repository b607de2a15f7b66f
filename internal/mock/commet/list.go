package commet

import (
	"cmp"
	"encoding/base64"
	"net/http"
	"strconv"

	"terraform-provider-promo/internal/mock/table"
	"terraform-provider-promo/internal/mock/wire"
)

const (
	defaultPageSize = "25"
	maxPageSize     = 100
	timeLayout      = "2006-01-02T15:04:05.000Z"
)

// header holds the fields that every object has.
type header struct {
	Object   string `json:"object"`
	ID       string `json:"id"`
	Livemode bool   `json:"livemode"`
}

func (h header) cursor() string { return base64.RawURLEncoding.EncodeToString([]byte(h.ID)) }

type listJSON[Shape any] struct {
	Object     string  `json:"object"`
	Data       []Shape `json:"data"`
	HasMore    bool    `json:"hasMore"`
	NextCursor string  `json:"nextCursor,omitempty"`
}

// list answers with one page of the records that pass keep, newest first.
func list[Record any, Shape interface{ cursor() string }](
	request wire.Request, readings Readings, records *table.Table[string, Record], keep func(Record) bool, render func(Record) Shape,
) wire.Reply {
	limit, err := strconv.Atoi(cmp.Or(request.Query.Get("limit"), defaultPageSize))
	if err != nil || limit < 1 || limit > maxPageSize {
		return readings.invalid(problem{Field: "limit", Message: "Expected a number from 1 to 100."})
	}
	after, err := base64.RawURLEncoding.DecodeString(request.Query.Get("cursor"))
	rest, known := records.Newest(string(after))
	if err != nil || !known {
		return readings.invalid(problem{Field: "cursor", Message: "Expected an earlier answer's nextCursor."})
	}
	page, more := table.Page(rest, limit, keep)
	shape := listJSON[Shape]{Object: "list", Data: wire.Map(page, render), HasMore: more}
	if more {
		shape.NextCursor = shape.Data[limit-1].cursor()
	}
	return wire.JSON(http.StatusOK, shape)
}
