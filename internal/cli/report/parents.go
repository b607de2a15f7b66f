package report

import (
	"context"
	"fmt"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
)

// parents are the coupons or offers that hold the discounts of one kind of code.
type parents struct {
	// codeKind has no Parent where codes hold their own discount.
	codeKind *kind.Kind
	backend  *kind.Backend
	// byID has nil for one that cannot be read.
	byID  map[string]*promo.Record
	notes []string
}

func listParents(ctx context.Context, session *kind.Session, k *kind.Kind) (*parents, error) {
	if k.Parent == nil {
		return &parents{codeKind: k}, nil
	}
	backend, err := session.Backend(k.Parent)
	if err != nil {
		return nil, err
	}
	records, err := backend.Select(ctx, promo.Filter{}, session.Now())
	if err != nil {
		return nil, err
	}
	p := &parents{codeKind: k, backend: backend, byID: make(map[string]*promo.Record, len(records))}
	for _, record := range records {
		p.byID[record.ID] = record
	}
	return p, nil
}

// of returns a code's parent, or nil. A newer record may have taken the id of a deleted one, so an orphan has none.
func (p *parents) of(ctx context.Context, code *promo.Record) *promo.Record {
	if p.codeKind.Parent == nil || code.Orphaned {
		return nil
	}
	id := p.codeKind.ScopeOf(&code.Terms)
	parent, known := p.byID[id]
	if known {
		return parent
	}
	parent, err := p.backend.Records.Get(ctx, id)
	if err != nil {
		parent = nil
		p.notes = append(p.notes, fmt.Sprintf("The discount of the %s %q is not known, and is in no total: %s", p.codeKind.Parent.Noun, id, promo.Sentence(err)))
	}
	p.byID[id] = parent
	return parent
}
