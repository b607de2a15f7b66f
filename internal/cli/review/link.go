package review

import (
	"cmp"
	"slices"

	tfjson "github.com/hashicorp/terraform-json"

	"terraform-provider-promo/internal/promo"
)

// linker finds the coupon or the offer of a code. Where there is any doubt it finds none.
type linker struct {
	config *tfjson.Config
	// byID has the coupons and offers whose id is known.
	byID map[holderID][]*resource
	// unborn has those that get their id at apply, by their address with and without its last key.
	unborn map[string][]*resource
}

type holderID struct {
	pointer promo.Field
	id      string
}

func newLinker(config *tfjson.Config, resources []*resource) *linker {
	l := &linker{config: config, byID: map[holderID][]*resource{}, unborn: map[string][]*resource{}}
	for _, r := range resources {
		if r.after == nil || r.after.pointedAtBy() == "" {
			continue
		}
		if id := cmp.Or(r.after.raw.String(promo.FieldID), r.after.raw.String(promo.FieldCustomID)); id != "" {
			key := holderID{r.after.pointedAtBy(), id}
			l.byID[key] = append(l.byID[key], r)
		}
		if !r.after.raw.Known(promo.FieldID) {
			for _, address := range slices.Compact([]string{r.Address, join(r.ModuleAddress, r.Type+"."+r.Name)}) {
				l.unborn[address] = append(l.unborn[address], r)
			}
		}
	}
	return l
}

// holderOf returns the planned state of the code's coupon or offer, or nil.
func (l *linker) holderOf(code *resource) *side {
	pointer := code.after.pointer()
	var found []*resource
	if code.after.Known(pointer) {
		found = l.byID[holderID{pointer, code.after.Scope()}]
		// A data source may read a managed coupon, and does not show its planned change.
		if managed := slices.DeleteFunc(slices.Clone(found), isData); len(managed) > 0 {
			found = managed
		}
	} else {
		found = l.referencedBy(code, pointer)
	}
	if len(found) != 1 || found[0].after.pointedAtBy() != pointer {
		return nil
	}
	return found[0].after
}

func isData(r *resource) bool { return r.Mode == tfjson.DataResourceMode }
