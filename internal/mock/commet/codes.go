package commet

import (
	"net/http"
	"regexp"
	"slices"
	"strings"

	"terraform-provider-promo/internal/mock/wire"
)

var codePattern = regexp.MustCompile(`^[A-Za-z0-9-]+$`)

type codeJSON struct {
	header
	Code              string  `json:"code"`
	OfferID           string  `json:"offerId"`
	BillingInterval   *string `json:"billingInterval"`
	MaxRedemptions    *int    `json:"maxRedemptions"`
	ExpiresAt         *string `json:"expiresAt"`
	FirstPurchaseOnly bool    `json:"firstPurchaseOnly"`
	IsActive          bool    `json:"isActive"`
	RedemptionCount   int     `json:"redemptionCount"`
	ManagedBy         *string `json:"managedBy"`
	CreatedAt         *string `json:"createdAt"`
	UpdatedAt         *string `json:"updatedAt"`
}

func (a *Account) renderCode(code Code) codeJSON {
	lapsed := a.readings().InactiveOnExpiry && code.ExpiresAt != nil && !a.now().Before(*code.ExpiresAt)
	return codeJSON{
		header:            header{Object: "promo_code", ID: code.ID},
		Code:              code.Code,
		OfferID:           code.OfferID,
		BillingInterval:   wire.OrNull(code.BillingInterval),
		MaxRedemptions:    code.MaxRedemptions,
		ExpiresAt:         wire.Time(code.ExpiresAt, timeLayout),
		FirstPurchaseOnly: code.FirstPurchaseOnly,
		IsActive:          code.Active && !lapsed,
		RedemptionCount:   code.RedemptionCount,
		ManagedBy:         wire.OrNull(code.ManagedBy),
		CreatedAt:         wire.Time(&code.CreatedAt, timeLayout),
		UpdatedAt:         wire.Time(&code.UpdatedAt, timeLayout),
	}
}

func (a *Account) visible(code Code) bool {
	if !a.readings().OfferDeleteHidesCodes {
		return true
	}
	_, live := a.liveOffer(code.OfferID)
	return live
}

func (a *Account) listCodes(_ string, request wire.Request) wire.Reply {
	return list(request, a.readings(), a.codes, a.visible, a.renderCode)
}

func (a *Account) showCode(id string, _ wire.Request) wire.Reply {
	if code, found := a.codes.Get(id); found && a.visible(code) {
		return wire.JSON(http.StatusOK, a.renderCode(code))
	}
	return a.readings().notFound("promo_code", id)
}

func (a *Account) createCode(_ string, request wire.Request) wire.Reply {
	in, code := parseBody(request), Code{Active: true}
	in.require("code", "offerId")
	in.refuseNull("billingInterval", "maxRedemptions", "expiresAt")
	read(in, "code", &code.Code)
	read(in, "offerId", &code.OfferID)
	limit := int(a.readings().MaxCodeLength)
	text := code.Code
	if a.readings().UnderscoresAccepted {
		text = strings.ReplaceAll(text, "_", "-")
	}
	in.failIf(!codePattern.MatchString(text), "code", "Expected letters, digits and dashes.")
	in.failIf(limit > 0 && len(code.Code) > limit, "code", "Too long.")
	a.readTerms(in, &code)
	return in.finish(a.readings(), func() wire.Reply {
		if _, found := a.liveOffer(code.OfferID); !found {
			return a.readings().notFound("offer", code.OfferID)
		}
		return a.acceptCode(http.StatusCreated, code)
	})
}

func (a *Account) updateCode(id string, request wire.Request) wire.Reply {
	code, found := a.codes.Get(id)
	if !found || !a.visible(code) {
		return a.readings().notFound("promo_code", id)
	}
	in := parseBody(request)
	read(in, "active", &code.Active)
	if code.ManagedBy != "" && len(in.fields) > 0 {
		return managedByIntegration()
	}
	a.readTerms(in, &code)
	return in.finish(a.readings(), func() wire.Reply { return a.acceptCode(http.StatusOK, code) })
}

// readTerms reads the fields that both POST and PATCH take.
func (a *Account) readTerms(in input, code *Code) {
	readInterval(in, "billingInterval", &code.BillingInterval)
	readNullable(in, "expiresAt", &code.ExpiresAt)
	read(in, "firstPurchaseOnly", &code.FirstPurchaseOnly)
	if readNullable(in, "maxRedemptions", &code.MaxRedemptions) {
		in.failIf(code.MaxRedemptions != nil && *code.MaxRedemptions < 1, "maxRedemptions", "Expected 1 or more.")
	}
	var planIDs []string
	if read(in, "planIds", &planIDs) && (len(planIDs) > 0 || !a.readings().EmptyPlanIDsIgnored) {
		code.PlanIDs = append([]string(nil), planIDs...) // No plans are nil, however they were sent.
	}
}

// acceptCode saves a well-formed code, unless it clashes with the account's other records.
func (a *Account) acceptCode(status int, code Code) wire.Reply {
	for _, id := range code.PlanIDs {
		if _, found := a.plans.Get(id); !found {
			return a.readings().notFound("plan", id)
		}
	}
	if a.textTaken(code) {
		return a.readings().duplicate()
	}
	return wire.JSON(status, a.renderCode(a.saveCode(code)))
}

func readInterval(in input, key string, target *string) {
	null := in.fields.IsNull(key)
	if readNullable(in, key, target) {
		in.failIf(!null && !slices.Contains(intervals, *target), key, "Not a billing interval.")
	}
}
