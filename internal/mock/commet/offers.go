package commet

import (
	"encoding/json"
	"maps"
	"net/http"
	"reflect"
	"strconv"
	"strings"

	"terraform-provider-promo/internal/mock/wire"
)

type offerJSON struct {
	header
	Name      string      `json:"name"`
	Phases    []phaseJSON `json:"phases"`
	Metadata  wire.Object `json:"metadata"`
	StartsAt  *string     `json:"startsAt"`
	EndsAt    *string     `json:"endsAt"`
	Active    bool        `json:"active"`
	ManagedBy *string     `json:"managedBy"`
	CreatedAt *string     `json:"createdAt"`
	UpdatedAt *string     `json:"updatedAt"`
}

func renderOffer(offer Offer) offerJSON {
	metadata := wire.Object{}
	maps.Copy(metadata, offer.RawMetadata)
	for key, value := range offer.Metadata {
		metadata[key], _ = json.Marshal(value) // A string always encodes.
	}
	return offerJSON{
		header:    header{Object: "offer", ID: offer.ID},
		Name:      offer.Name,
		Phases:    wire.Map(offer.Phases, renderPhase),
		Metadata:  metadata,
		StartsAt:  wire.Time(offer.StartsAt, timeLayout),
		EndsAt:    wire.Time(offer.EndsAt, timeLayout),
		Active:    offer.Active,
		ManagedBy: wire.OrNull(offer.ManagedBy),
		CreatedAt: wire.Time(&offer.CreatedAt, timeLayout),
		UpdatedAt: wire.Time(&offer.UpdatedAt, timeLayout),
	}
}

func (a *Account) listOffers(_ string, request wire.Request) wire.Reply {
	active := request.Query.Get("active")
	keep := func(offer Offer) bool {
		return !offer.Deleted && (active == "" || active == strconv.FormatBool(offer.Active))
	}
	return list(request, a.readings(), a.offers, keep, renderOffer)
}

func (a *Account) showOffer(id string, _ wire.Request) wire.Reply {
	offer, found := a.offers.Get(id)
	if !found || offer.Deleted && !a.readings().DeletedOfferReadable {
		return a.readings().notFound("offer", id)
	}
	return wire.JSON(http.StatusOK, renderOffer(offer))
}

func (a *Account) createOffer(_ string, request wire.Request) wire.Reply {
	in := parseBody(request)
	offer := a.readOffer(in, Offer{Active: true})
	return in.finish(a.readings(), func() wire.Reply { return wire.JSON(http.StatusCreated, renderOffer(a.saveOffer(offer))) })
}

func (a *Account) updateOffer(id string, request wire.Request) wire.Reply {
	before, found := a.liveOffer(id)
	if !found {
		return a.readings().notFound("offer", id)
	}
	base := before
	if a.readings().OmittedOfferFieldsReset {
		base = Offer{ID: before.ID, CreatedAt: before.CreatedAt, ManagedBy: before.ManagedBy, Active: true}
	}
	in := parseBody(request)
	offer := a.readOffer(in, base)
	return in.finish(a.readings(), func() wire.Reply {
		if before.ManagedBy != "" && !onlyRenamed(before, offer) {
			return managedByIntegration()
		}
		return wire.JSON(http.StatusOK, renderOffer(a.saveOffer(offer)))
	})
}

func onlyRenamed(before, after Offer) bool {
	before.Name = after.Name
	before.UpdatedAt = after.UpdatedAt
	return reflect.DeepEqual(renderOffer(before), renderOffer(after))
}

func (a *Account) destroyOffer(id string, _ wire.Request) wire.Reply {
	offer, found := a.liveOffer(id)
	switch {
	case !found:
		return a.readings().notFound("offer", id)
	case offer.ManagedBy != "":
		return managedByIntegration()
	case a.readings().OfferDeleteRefusedInUse && len(a.activeCodesOn(offer)) > 0:
		return failure(http.StatusConflict, "conflict", "The offer has active promo codes.")
	}
	a.discard(offer)
	return wire.JSON(http.StatusOK, map[string]bool{"deleted": true})
}

// readOffer returns the offer with the fields that were sent.
func (a *Account) readOffer(in input, offer Offer) Offer {
	in.require("name")
	read(in, "name", &offer.Name)
	in.failIf(strings.TrimSpace(offer.Name) == "", "name", "Cannot be empty.")
	offer.Phases = readPhases(in, a.readings())
	read(in, "active", &offer.Active)
	readNullable(in, "startsAt", &offer.StartsAt)
	readNullable(in, "endsAt", &offer.EndsAt)
	in.failIf(offer.StartsAt != nil && offer.EndsAt != nil && !offer.EndsAt.After(*offer.StartsAt), "endsAt", "Must be after startsAt.")
	var sent wire.Object
	if read(in, "metadata", &sent) {
		metadata := wire.Object{}
		if a.readings().MetadataMerged {
			metadata = renderOffer(offer).Metadata
		}
		maps.Copy(metadata, sent)
		offer.Metadata, offer.RawMetadata = splitMetadata(metadata)
	}
	return offer
}

func splitMetadata(metadata wire.Object) (texts map[string]string, others wire.Object) {
	texts = map[string]string{}
	for key, raw := range metadata {
		var text string
		if !metadata.IsNull(key) && json.Unmarshal(raw, &text) == nil {
			texts[key] = text
			delete(metadata, key)
		}
	}
	if len(metadata) == 0 {
		return texts, nil
	}
	return texts, metadata
}
