package commet

// Readings choose between the ways Commet may behave where no source says.
// The zero value is the likely reading.
type Readings struct {
	// DeactivationFreesText lets a new code take an inactive code's text.
	DeactivationFreesText bool `json:"deactivation_frees_text"`
	// InactiveOnExpiry makes isActive false once a code has expired.
	InactiveOnExpiry bool `json:"inactive_on_expiry"`
	// MaxCodeLength limits a code's text. 0 means no limit.
	MaxCodeLength uint16 `json:"max_code_length"`
	// UnderscoresAccepted allows _ in a code's text.
	UnderscoresAccepted bool `json:"underscores_accepted"`
	// EmptyPlanIDsIgnored keeps a code's plans when a PATCH sends [].
	EmptyPlanIDsIgnored bool `json:"empty_plan_ids_ignored"`

	// OfferStartIgnored lets a code be redeemed before its offer's startsAt.
	OfferStartIgnored bool `json:"offer_start_ignored"`
	// FullDiscountRefused refuses 10000 basis points.
	FullDiscountRefused bool `json:"full_discount_refused"`
	// OmittedOfferFieldsReset resets the optional fields that a PATCH of an offer leaves out.
	OmittedOfferFieldsReset bool `json:"omitted_offer_fields_reset"`
	// MetadataMerged merges a PATCH's metadata into the offer's, instead of replacing it.
	MetadataMerged bool `json:"metadata_merged"`
	// UnsoldCurrencyRefused refuses an amount in a currency that Commet does not sell in, instead of storing it.
	UnsoldCurrencyRefused bool `json:"unsold_currency_refused"`
	// DeletedOfferReadable answers a GET of a deleted offer with the offer, inactive, instead of a 404.
	DeletedOfferReadable bool `json:"deleted_offer_readable"`
	// OfferDeleteDeactivatesCodes turns a deleted offer's codes off. Otherwise they look unchanged.
	OfferDeleteDeactivatesCodes bool `json:"offer_delete_deactivates_codes"`
	// OfferDeleteHidesCodes takes a deleted offer's codes out of every answer. Their texts stay taken.
	OfferDeleteHidesCodes bool `json:"offer_delete_hides_codes"`
	// OfferDeleteRefusedInUse answers 409 to the DELETE of an offer that has an active code.
	OfferDeleteRefusedInUse bool `json:"offer_delete_refused_in_use"`

	// PlainNotFound answers for a missing record with not_found, instead of a code such as offer_not_found.
	PlainNotFound bool `json:"plain_not_found"`
	// ValidationAs400 answers a validation error with 400 instead of 422.
	ValidationAs400 bool `json:"validation_as_400"`
	// DetailsAsObject gives a validation error's details as an object with a reason, instead of a list of fields.
	DetailsAsObject bool `json:"details_as_object"`
	// DuplicateAsValidation reports a taken text as a validation error, instead of 409 duplicate.
	DuplicateAsValidation bool `json:"duplicate_as_validation"`
	// UnknownFieldsIgnored drops unknown and fixed fields silently, instead of refusing them.
	UnknownFieldsIgnored bool `json:"unknown_fields_ignored"`
	// IdempotencyKeysIgnored treats every write as new.
	IdempotencyKeysIgnored bool `json:"idempotency_keys_ignored"`
}
