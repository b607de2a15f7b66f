package stripe

import (
	"cmp"
	"iter"
	"net/http"

	"terraform-provider-promo/internal/mock/table"
	"terraform-provider-promo/internal/mock/wire"
)

const (
	defaultPageSize = 10
	maxPageSize     = 100
)

type listJSON[Shape any] struct {
	Object  string  `json:"object"`
	Data    []Shape `json:"data"`
	HasMore bool    `json:"has_more"`
	URL     string  `json:"url"`
}

// walk reads the paging parameters, and returns the records from there on with the page's size.
func walk[Record any](f *form, records *table.Table[string, Record]) (rest iter.Seq[Record], cursor string, limit int) {
	limit = int(cmp.Or(f.positive("limit"), defaultPageSize))
	f.failIf(limit > maxPageSize, "limit", "The limit is at most 100.")
	cursor = f.text("starting_after")
	if _, found := records.Get(cursor); cursor != "" && !found {
		f.fail(noSuch("object", cursor, "starting_after"))
	}
	rest, _ = records.Newest(cursor)
	return rest, cursor, limit
}

func listReply[Shape any](url string, data []Shape, more bool) wire.Reply {
	return wire.JSON(http.StatusOK, listJSON[Shape]{Object: "list", Data: data, HasMore: more, URL: url})
}

// find returns the record that the path names, or fails the form with a 404.
func find[Record any](f *form, records *table.Table[string, Record], kind, id string) Record {
	record, found := records.Get(id)
	if !found {
		f.fail(noSuch(kind, id, "id"))
	}
	return record
}
