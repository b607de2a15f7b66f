package soak_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"terraform-provider-promo/internal/mock"
)

// platforms take turns by the seed.
var platforms = []func(*mock.Server, *rand.Rand) platform{newUsetix, newStripe, newCommet}

// The parents that a code can name.
const (
	// managedParent is in the configuration.
	managedParent = "main"
	// spareParent is only in the account, where this is its id.
	spareParent = "spare"
)

// platform is what the soak knows about one service. It reads and edits the mock without the provider's help.
type platform struct {
	name string
	// readings says how the mock behaves where the vendor does not say.
	readings string

	codeType, parentType string
	// parentField is the attribute by which a code names its coupon or offer.
	parentField string
	// codeTerms and parentTerms have the values that each attribute can take. The first is the usual one.
	codeTerms, parentTerms map[string][]string
	// parentDiscount is the attribute of a parent that holds its percentage.
	parentDiscount string
	// fixedTerms cannot change on a code.
	fixedTerms []string
	// writeMethods are the HTTP methods that write. The last is the one that ends a code.
	writeMethods []string
	// sharesTexts is set if codes can have one text as long as only one of them is active.
	sharesTexts bool
	// createsActive is set if a new code is always active at first.
	createsActive bool

	records func() records
	redeem  func(text string) error
	addCode func(text string)
	// dashboard returns the changes that can be made to a record by hand.
	dashboard func(record) []dashboardChange
}

type dashboardChange struct {
	name string
	make func() error
}

// record is a code, a coupon or an offer as the mock stores it.
type record struct {
	id string
	// terms have the names of the resource's attributes.
	terms attributes
	uses  int
}

func newRecord(id string, uses int, terms attributes) record {
	maps.DeleteFunc(terms, func(_, value string) bool { return value == "" })
	return record{id: id, uses: uses, terms: terms}
}

func (r record) exists() bool { return r.id != "" }
func (r record) text() string { return r.terms["code"] }
func (r record) isCode() bool { return r.text() != "" }
func (r record) active() bool { return r.terms["active"] == "true" }

func (r record) String() string {
	if !r.exists() {
		return "nothing"
	}
	return fmt.Sprintf("%s %s, %d uses", r.id, strings.TrimPrefix(fmt.Sprint(r.terms), "map"), r.uses)
}

// records are in the order of their creation.
type records []record

func (rs records) filter(keep func(record) bool) records {
	return slices.DeleteFunc(slices.Clone(rs), func(r record) bool { return !keep(r) })
}

func (rs records) byID(id string) record {
	if i := slices.IndexFunc(rs, func(r record) bool { return r.id == id }); i >= 0 {
		return rs[i]
	}
	return record{}
}

func (rs records) withText(text string) records {
	return rs.filter(func(r record) bool { return r.text() == text })
}

// current returns the code that a customer who types the text would reach: the active one, or else the newest.
func (rs records) current(text string) (found record) {
	for _, r := range rs.withText(text) {
		if r.active() || !found.active() {
			found = r
		}
	}
	return found
}

var (
	switches = []string{"true", "false"}
	limits   = []string{"50", "1", "1", "2", ""}
	notes    = []string{"one", "two"}
)

// otherToolsKey is a metadata key that no configuration sets.
const otherToolsKey = "other"

func withOtherToolsKey(metadata map[string]string) map[string]string {
	edited := map[string]string{otherToolsKey: "set by hand"}
	maps.Copy(edited, metadata)
	return edited
}

func limitText(limit *int) string {
	if limit == nil {
		return ""
	}
	return fmt.Sprint(*limit)
}

// usedUp reports whether a code has reached its limit, so that nobody could redeem it even if it were on.
func (r record) usedUp() bool {
	limit, err := strconv.Atoi(r.terms["usage_limit"])
	return err == nil && r.uses >= limit
}
