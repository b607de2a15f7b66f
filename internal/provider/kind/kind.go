// Package kind is how a platform declares its resource types. The lifecycles
// in packages single, batch and lookup serve any platform from these declarations.
package kind

import (
	"slices"
	"time"

	"terraform-provider-promo/internal/promo"
)

// Kind is one type of API object: a code, a coupon or an offer.
type Kind struct {
	// Name is the resource type, such as promo_stripe_code. Noun is what users call one.
	Name, Noun string
	// Platform is the Title of its platform.
	Platform    string
	Description string
	// BatchDescription is that of the batch type, which every kind of code has.
	BatchDescription string
	Attributes       []Attribute

	// Scope is the attribute that lists of codes are filtered by. Parent is the kind that it points at, if managed here.
	Scope  promo.Field
	Parent *Kind
	Text   promo.TextRule
	// IsID reports whether text has the form of an id. It is nil if ids have no known form.
	IsID func(text string) bool
	// Predecessors are other providers' resource types that a moved block can take over.
	Predecessors []string

	// Deactivates is set if a record is never deleted, and the platform may switch it off when it ends.
	Deactivates bool
	// SharesText is set if only active codes need a text of their own.
	SharesText bool
	// Hides is set if a deleted code may keep its text while no request shows it.
	Hides bool

	// Rules judges terms without credentials, beyond what Validate checks for every kind.
	Rules func(*promo.Draft) promo.Findings
	// Judge adds the platform's own findings about a change. It makes no request.
	Judge func(*promo.Change) promo.Findings
	// Farewell, if set, says what destroying the record will do.
	Farewell func(*promo.Record) promo.Findings
	// Standing, if set, says what a record means for a new one with the same key.
	Standing func(holder *promo.Record, want *promo.Draft, now time.Time) Standing
}

// Standing is what an existing record means for a new one with the same text or id.
type Standing int

// The standings, from the least weighty.
const (
	// Clear records are not in the way.
	Clear Standing = iota
	// Stranded codes cannot be revived, and probably keep their text.
	Stranded
	// Dormant codes are revived instead of being created again.
	Dormant
	// Taken records are someone else's until they are imported.
	Taken
)

// IsCode reports whether customers type in records of this kind.
func (k *Kind) IsCode() bool { return k.Has(promo.FieldCode) }

// Has reports whether the kind has an attribute.
func (k *Kind) Has(field promo.Field) bool {
	return slices.ContainsFunc(k.Attributes, func(a Attribute) bool { return a.Field == field })
}

// Terms returns the attributes that are sent to the platform.
func (k *Kind) Terms() promo.Fields {
	return FieldsOf(k.Attributes, func(a Attribute) bool { return a.Use != ReadOnly && a.Field != promo.FieldReactivateExisting })
}

// Validate judges terms as far as they are known. It needs no credentials.
func (k *Kind) Validate(d *promo.Draft) promo.Findings {
	var fs promo.Findings
	if d.Code != "" {
		if err := k.Text.Check(d.Code); err != nil {
			fs.Invalid(promo.FieldCode, "%s", promo.Sentence(err))
		}
	}
	fs.CheckCount(promo.FieldUsageLimit, d.UsageLimit)
	fs.CheckCount(promo.FieldMaxPerCustomer, d.MaxPerCustomer)
	fs.Add(k.Rules(d))
	return fs
}

// Unfit reports whether no update could give the record the wanted terms.
func (k *Kind) Unfit(r *promo.Record, want *promo.Terms, now time.Time) bool {
	return r.Orphaned || len(Forced(k.Attributes, &r.Terms, want, r.Drift(want, k.Terms(), now))) > 0
}
