package commet

import (
	"encoding/json"
	"maps"
	"net/http"
	"slices"
	"strings"

	"terraform-provider-promo/internal/api"
	"terraform-provider-promo/internal/api/transport"
	"terraform-provider-promo/internal/promo"
)

var fieldsByParam = map[string]promo.Field{
	"code":              promo.FieldCode,
	"offerId":           promo.FieldOfferID,
	"billingInterval":   promo.FieldBillingInterval,
	"maxRedemptions":    promo.FieldUsageLimit,
	"expiresAt":         promo.FieldExpiresAt,
	"endsAt":            promo.FieldExpiresAt,
	"startsAt":          promo.FieldStartsAt,
	"planIds":           promo.FieldPlanIDs,
	"firstPurchaseOnly": promo.FieldFirstPurchaseOnly,
	"active":            promo.FieldActive,
	"name":              promo.FieldName,
	"phases":            promo.FieldPhases,
	"metadata":          promo.FieldMetadata,
}

// paramsByCode places the errors that name no field.
var paramsByCode = map[string]string{"duplicate": "code", "offer_not_found": "offerId", "plan_not_found": "planIds"}

var adviceByCode = map[string]string{
	"unauthorized": "The key is wrong, revoked or expired: one from the dashboard lasts 365 days at most. Check commet.api_key or COMMET_API_KEY",
	"forbidden":    "A restricted key needs grants for offer, promo_code and plan. Check commet.api_key or COMMET_API_KEY",
	"not_found": "That can mean another organization, mode or API version, so it does not prove that a record is gone. " +
		"Check the key and api_url. If the dashboard shows that it is gone, remove it with terraform state rm",
	"offer_not_found":        "The offer does not exist, or it is not one that a promo code can use. Check offer_id",
	"plan_not_found":         "plan_ids takes ids, not codes. The promo_commet_plan data source finds a plan's id",
	"managed_by_integration": "An integration manages it. Here a code can only be switched on and off, and an offer only renamed",
	"endpoint_not_available": "Commet no longer serves API version " + version + ". Upgrade the provider",
	"endpoint_deprecated":    "Commet no longer serves API version " + version + ". Upgrade the provider",
}

type problemJSON struct {
	Code    string          `json:"code"`
	Message string          `json:"message"`
	Param   string          `json:"param"`
	Details json.RawMessage `json:"details"`
}

type detailJSON struct {
	Field   string `json:"field"`
	Message string `json:"message"`
}

func problemOf(reply *transport.Reply) problemJSON {
	var body struct {
		Error problemJSON `json:"error"`
	}
	_ = json.Unmarshal(reply.Body, &body) // A gateway's error has no such body.
	return body.Error
}

// fieldDetails returns the details that are about fields, which come as a list.
func (p problemJSON) fieldDetails() []detailJSON {
	var details []detailJSON
	if json.Unmarshal(p.Details, &details) != nil {
		return nil
	}
	return details
}

// fullMessage adds the details that come as an object. Its keys, such as reason and conflicts, are not fields.
func (p problemJSON) fullMessage() string {
	var details map[string]json.RawMessage
	if json.Unmarshal(p.Details, &details) != nil || len(details) == 0 {
		return p.Message
	}
	var parts []string
	for _, key := range slices.Sorted(maps.Keys(details)) {
		parts = append(parts, key+": "+summarize(details[key]))
	}
	return strings.TrimSuffix(p.Message, ".") + " (" + strings.Join(parts, "; ") + ")"
}

// summarize gives only the size of a list or an object, which may hold the texts of other codes than the request's.
func summarize(detail json.RawMessage) string {
	var items []json.RawMessage
	if json.Unmarshal(detail, &items) == nil {
		return promo.Plural(int64(len(items)), "item")
	}
	var fields map[string]json.RawMessage
	if json.Unmarshal(detail, &fields) == nil {
		return promo.Plural(int64(len(fields)), "field")
	}
	return plain(detail)
}

// plain returns a JSON string's text, and any other value as JSON.
func plain(value json.RawMessage) string {
	var text *string
	if json.Unmarshal(value, &text) != nil || text == nil {
		return string(value)
	}
	return *text
}

func retry(reply *transport.Reply, usual bool) bool {
	if reply.OK() {
		return false
	}
	code := problemOf(reply).Code
	return code == "idempotency_in_progress" || usual && !strings.HasPrefix(code, "idempotency_")
}

// throttle follows Commet's rule that only a 429 with Retry-After is a rate limit that lifts.
func throttle(reply *transport.Reply) transport.Throttle {
	if reply.Header.Get("Retry-After") == "" {
		return transport.ThrottleFinal
	}
	return transport.ThrottleAccount
}

// failure decides on the error's code, since most statuses are unknown.
func (c *Client) failure(reply *transport.Reply, p problemJSON) error {
	e := &api.Error{
		Request:   reply.Request,
		Status:    reply.Status,
		Advice:    advice(reply, p.Code),
		RequestID: c.transport.Redact(reply.Header.Get("X-Request-Id")),
	}
	details := p.fieldDetails()
	switch param, implied := paramsByCode[p.Code]; {
	case implied:
		details = []detailJSON{{Field: param, Message: p.fullMessage()}}
	case len(details) == 0 && p.Param != "" && p.Code != "not_found":
		details = []detailJSON{{Field: p.Param, Message: p.fullMessage()}}
	default:
		e.Message = c.transport.Redact(p.fullMessage())
	}
	for _, detail := range details {
		name := detail.Field[:strings.IndexAny(detail.Field+".", ".[")]
		if fieldsByParam[name] == "" || name != detail.Field {
			detail.Message = detail.Field + ": " + detail.Message
		}
		e.Problems = append(e.Problems, api.Problem{Field: fieldsByParam[name], Message: c.transport.Redact(detail.Message)})
	}
	return e
}

func advice(reply *transport.Reply, code string) string {
	switch {
	case reply.Status == http.StatusTooManyRequests && throttle(reply) == transport.ThrottleFinal:
		return "It has no Retry-After, so Commet asks that it is not retried. Check the organization's limits in the dashboard"
	case code == "" && reply.Status == http.StatusUnauthorized:
		return adviceByCode["unauthorized"]
	}
	return adviceByCode[code]
}
