package usetix

// Readings choose between the ways Usetix may behave where no source says.
// The zero value is the likely reading.
type Readings struct {
	// SoftDeletedHidden takes a soft-deleted code out of the list, and answers 404 for it.
	SoftDeletedHidden bool `json:"soft_deleted_hidden"`
	// SoftDeletedTextFreed lets another code take a soft-deleted code's text.
	SoftDeletedTextFreed bool `json:"soft_deleted_text_freed"`
	// ReservedCodeKept soft-deletes a code that has only a reservation, instead of removing it.
	ReservedCodeKept bool `json:"reserved_code_kept"`
	// IdempotencyKeysIgnored treats every POST as new.
	IdempotencyKeysIgnored bool `json:"idempotency_keys_ignored"`
	// PageSize pages the list of codes. 0 means no paging.
	PageSize uint16 `json:"page_size"`

	// CoOrganizerCodesFiltered gives a co-organizer the codes that belong to an event, instead of a 403.
	CoOrganizerCodesFiltered bool `json:"co_organizer_codes_filtered"`

	// LockedFieldResendRefused refuses a locked field even when its value is unchanged.
	LockedFieldResendRefused bool `json:"locked_field_resend_refused"`
	// UsedCodeRenameRefused locks the text of a used code.
	UsedCodeRenameRefused bool `json:"used_code_rename_refused"`
	// UsedCodeRepriceRefused locks the discount of a used code.
	UsedCodeRepriceRefused bool `json:"used_code_reprice_refused"`

	// PastExpiryRefused refuses to set an expiry that has passed.
	PastExpiryRefused bool `json:"past_expiry_refused"`
	// ZonelessExpiryRefused refuses a bare date or a time without a zone, instead of reading it as UTC.
	ZonelessExpiryRefused bool `json:"zoneless_expiry_refused"`
	// NullKeepsExpiry ignores a null expires_at, so that only "" clears it.
	NullKeepsExpiry bool `json:"null_keeps_expiry"`
	// ZeroPercentRefused starts percentages at 1.
	ZeroPercentRefused bool `json:"zero_percent_refused"`
	// ZeroAmountAccepted accepts a fixed amount of 0.
	ZeroAmountAccepted bool `json:"zero_amount_accepted"`
	// ZeroCapAccepted accepts 0 for usage_limit and max_per_customer.
	ZeroCapAccepted bool `json:"zero_cap_accepted"`

	// PromoterAbsent leaves promoter_membership_id out of answers.
	PromoterAbsent bool `json:"promoter_absent"`
	// ShareURLAbsent leaves share_url out of answers.
	ShareURLAbsent bool `json:"share_url_absent"`

	// SignInRedirect answers a request that does not accept JSON with a 302 instead of a 401.
	SignInRedirect bool `json:"sign_in_redirect"`
	// UnauthorizedAsText gives a 401 a plain-text body instead of none.
	UnauthorizedAsText bool `json:"unauthorized_as_text"`
	// NotFoundAsJSON gives a 404 a JSON body instead of none.
	NotFoundAsJSON bool `json:"not_found_as_json"`
	// NotFoundAsPage answers a 404 with a web page. It wins over NotFoundAsJSON.
	NotFoundAsPage bool `json:"not_found_as_page"`
	// ErrorBodiesEmpty gives a 403, a 429 and a 5xx no body instead of a JSON one.
	ErrorBodiesEmpty bool `json:"error_bodies_empty"`
	// AssociationErrorKeys files errors under event and promoter_membership, without the _id.
	AssociationErrorKeys bool `json:"association_error_keys"`
	// German words validation errors in German.
	German bool `json:"german"`
}
