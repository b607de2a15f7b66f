package usetix

import (
	"cmp"
	"math"
	"net/http"
	"strconv"
	"strings"
	"time"

	"terraform-provider-promo/internal/mock/table"
	"terraform-provider-promo/internal/mock/wire"
)

const (
	shopURL      = "https://shop.example.com/"
	cursorPrefix = "after-"
)

type codeJSON struct {
	ID             int64  `json:"id"`
	Code           string `json:"code"`
	DiscountType   string `json:"discount_type"`
	DiscountAmount string `json:"discount_amount"`
	EventID        *int64 `json:"event_id"`
	// The outer pointer tells an absent key from a null one.
	PromoterMembershipID **int64   `json:"promoter_membership_id,omitempty"`
	ExpiresAt            *string   `json:"expires_at"`
	UsageLimit           *int      `json:"usage_limit"`
	MaxPerCustomer       *int      `json:"max_per_customer"`
	Active               bool      `json:"active"`
	RedemptionsCount     int       `json:"redemptions_count"`
	EventTitle           *string   `json:"event_title"`
	ShareURL             string    `json:"share_url,omitempty"`
	CreatedAt            time.Time `json:"created_at"`
	UpdatedAt            time.Time `json:"updated_at"`
}

type codeListJSON struct {
	PromoCodes []codeJSON      `json:"promo_codes"`
	Pagination *paginationJSON `json:"pagination,omitempty"`
}

type paginationJSON struct {
	TotalCount int     `json:"total_count"`
	Limit      int     `json:"limit"`
	NextPage   *string `json:"next_page"`
}

func (a *Account) renderCode(code Code) codeJSON {
	shape := codeJSON{
		ID:               code.ID,
		Code:             code.Code,
		DiscountType:     code.DiscountType,
		DiscountAmount:   code.DiscountAmount.String(),
		EventID:          code.EventID,
		ExpiresAt:        wire.Time(code.ExpiresAt, time.RFC3339),
		UsageLimit:       code.UsageLimit,
		MaxPerCustomer:   code.MaxPerCustomer,
		Active:           code.Active,
		RedemptionsCount: code.RedemptionsCount,
		CreatedAt:        code.CreatedAt.UTC(),
		UpdatedAt:        code.UpdatedAt.UTC(),
	}
	if !strings.Contains(shape.DiscountAmount, ".") {
		shape.DiscountAmount += ".0"
	}
	page := shopURL
	if event, found := a.eventOf(code); found {
		shape.EventTitle = new(event.Title)
		page = shopURL + "events/" + event.Slug
	}
	if !a.readings().ShareURLAbsent {
		shape.ShareURL = page + "?promo=" + code.Code
	}
	if !a.readings().PromoterAbsent {
		shape.PromoterMembershipID = new(code.PromoterMembershipID)
	}
	return shape
}

func (a *Account) eventOf(code Code) (Event, bool) {
	if code.EventID == nil {
		return Event{}, false
	}
	return a.events.Get(*code.EventID)
}

func (a *Account) listCodes(request wire.Request) wire.Reply {
	size := int(a.readings().PageSize)
	var cursor int64
	if page := request.Query.Get("page"); size > 0 && page != "" {
		id, isCursor := strings.CutPrefix(page, cursorPrefix)
		var err error
		if cursor, err = strconv.ParseInt(id, 10, 64); err != nil || !isCursor {
			return a.readings().refusal(http.StatusBadRequest)
		}
	}
	newest, known := a.codes.Newest(cursor)
	if !known {
		return a.readings().refusal(http.StatusBadRequest)
	}
	codes, more := table.Page(newest, cmp.Or(size, math.MaxInt), func(code Code) bool { return a.visible(request, code) })

	list := codeListJSON{PromoCodes: wire.Map(codes[min(request.Omit, len(codes)):], a.renderCode)}
	if size > 0 {
		list.Pagination = &paginationJSON{TotalCount: a.countVisible(request), Limit: size}
		if more {
			list.Pagination.NextPage = new(cursorPrefix + strconv.FormatInt(codes[size-1].ID, 10))
		}
	}
	return wire.JSON(http.StatusOK, list)
}

// visible reports whether the request's token can see a code. A co-organizer has events, and no account-wide codes.
func (a *Account) visible(request wire.Request, code Code) bool {
	return !a.hidden(code) && (code.EventID != nil || request.Bearer() != CoOrganizerToken)
}

func (a *Account) countVisible(request wire.Request) int {
	if !a.readings().SoftDeletedHidden && request.Bearer() != CoOrganizerToken {
		return a.codes.Len()
	}
	count := 0
	all, _ := a.codes.Newest(0)
	for code := range all {
		if a.visible(request, code) {
			count++
		}
	}
	return count
}

func (a *Account) withCode(request wire.Request, id string, serve func(Code) wire.Reply) wire.Reply {
	number, err := strconv.ParseInt(id, 10, 64)
	code, found := a.codes.Get(number)
	if err != nil || !found || !a.visible(request, code) {
		return a.readings().refusal(http.StatusNotFound)
	}
	return serve(code)
}

func (a *Account) showCode(code Code) wire.Reply {
	return wire.JSON(http.StatusOK, a.renderCode(code))
}

func (a *Account) createCodeOnce(request wire.Request) wire.Reply {
	if a.readings().IdempotencyKeysIgnored {
		return a.createCode(request)
	}
	reply, matched := a.replays.Do(request, a.now(), func() wire.Reply { return a.createCode(request) })
	if !matched {
		return a.readings().refusal(http.StatusConflict)
	}
	return reply
}

func (a *Account) createCode(request wire.Request) wire.Reply {
	return a.withChanges(Code{Active: true}, request, func(code Code) wire.Reply {
		code = a.insert(code)
		location := "/admin/promo_codes/" + strconv.FormatInt(code.ID, 10)
		return wire.JSON(http.StatusCreated, a.renderCode(code)).With("Location", location)
	})
}

func (a *Account) updateCode(before Code, request wire.Request) wire.Reply {
	return a.withChanges(before, request, func(code Code) wire.Reply {
		code.UpdatedAt = a.now()
		a.codes.Put(code)
		return a.showCode(code)
	})
}

// withChanges applies the request's fields to a code, and saves the result if it is valid.
func (a *Account) withChanges(before Code, request wire.Request, save func(Code) wire.Reply) wire.Reply {
	sent, ok := unwrap(request)
	if !ok {
		return a.readings().refusal(http.StatusBadRequest)
	}
	input := params{sent: sent, found: problems{}}
	code := input.apply(before, a.readings())
	a.validate(code, before, input)
	if len(input.found) > 0 {
		return a.readings().unprocessable(input.found)
	}
	if request.Bearer() == CoOrganizerToken && code.EventID == nil {
		return a.readings().refusal(http.StatusForbidden)
	}
	return save(code)
}

func (a *Account) destroyCode(code Code) wire.Reply {
	if after, kept := a.discard(code); kept {
		return a.showCode(after)
	}
	return wire.Empty(http.StatusNoContent)
}
