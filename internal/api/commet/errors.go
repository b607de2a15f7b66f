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
	"unauthorized":           "The key is wrong or was revoked. Check commet.api_key or COMMET_API_KEY",
	"forbidden":              "The key is not allowed to do this. Check commet.api_key or COMMET_API_KEY",
	"offer_not_found":        "The offer does not exist, or it is not one that a promo code can use. Check offer_id",
	"plan_not_found":         "plan_ids takes ids, not codes. The promo_commet_plan data source finds a plan's id",
	"managed_by_integration": "An integration manages it, so only active can change here. Edit it in that integration",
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

// details come as a list or as an object by field.
func (p problemJSON) details() []detailJSON {
	var details []detailJSON
	if json.Unmarshal(p.Details, &details) == nil {
		return details
	}
	var byField map[string]json.RawMessage
	_ = json.Unmarshal(p.Details, &byField) // Anything else has no details.
	for _, field := range slices.Sorted(maps.Keys(byField)) {
		details = append(details, detailJSON{Field: field, Message: plain(byField[field])})
	}
	return details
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

// failure decides on the error's code, since most statuses are unknown.
func (c *Client) failure(reply *transport.Reply, p problemJSON) error {
	e := &api.Error{Request: reply.Request, Status: reply.Status, Message: c.transport.Redact(p.Message), Advice: adviceByCode[p.Code]}
	if p.Code == "" && reply.Status == http.StatusUnauthorized {
		e.Advice = adviceByCode["unauthorized"]
	}
	details := p.details()
	if param, found := paramsByCode[p.Code]; found {
		e.Message, details = "", []detailJSON{{Field: param, Message: p.Message}}
	} else if len(details) == 0 && p.Param != "" {
		e.Message, details = "", []detailJSON{{Field: p.Param, Message: p.Message}}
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
