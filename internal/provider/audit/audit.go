package audit

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"terraform-provider-promo/internal/api"
	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
	"terraform-provider-promo/internal/provider/values"
)

// auditPlatform returns the breaches of a platform's live codes. A look-up that fails is an error, never a pass.
func auditPlatform(ctx context.Context, session *kind.Session, platform *kind.Platform) ([]values.Object, error) {
	account, err := session.Account(platform.Title)
	if err != nil {
		return nil, err
	}
	var found []values.Object
	for _, k := range platform.Kinds {
		if !k.IsCode() {
			continue
		}
		a := auditor{policy: &session.Policy, backend: account.Backends[k], kind: k, fields: k.Terms(), now: session.Now()}
		codes, err := a.backend.Select(ctx, promo.Filter{Status: promo.StatusActive}, a.now)
		if err != nil {
			return nil, err
		}
		for _, code := range codes {
			breaches, err := a.check(ctx, code)
			if err != nil {
				return nil, err
			}
			found = append(found, a.describe(code, breaches)...)
		}
	}
	return found, nil
}

// auditor checks the codes of one kind.
type auditor struct {
	policy  *promo.Policy
	backend *kind.Backend
	kind    *kind.Kind
	fields  promo.Fields
	now     time.Time
}

func (a auditor) check(ctx context.Context, code *promo.Record) (promo.Breaches, error) {
	subject := promo.Subject{Draft: &promo.Draft{Terms: code.Terms, Fields: a.fields}, Now: a.now}
	if parentKind := a.kind.Parent; parentKind != nil {
		parent, err := a.backend.Parents.Current(ctx, a.kind.ScopeOf(&code.Terms))
		switch {
		case errors.Is(err, api.ErrNotFound):
			return nil, nil // Its discount was deleted.
		case err != nil:
			return nil, fmt.Errorf("reading the %s of the code %s: %w", parentKind.Noun, code.ID, err)
		case !mayBeRedeemed(parent.Record.Status(a.now)):
			return nil, nil
		}
		subject.Parent = parent
	}
	if a.policy.NeedsCurrency(subject.Draft) {
		var err error
		if subject.Account, err = a.backend.Currency(ctx); err != nil {
			return nil, fmt.Errorf("the policy needs the account's currency: %w", err)
		}
	}
	return a.policy.Check(subject), nil
}

// mayBeRedeemed counts a parent that has yet to start: its codes go live without another change.
func mayBeRedeemed(status promo.Status) bool {
	return status == promo.StatusActive || status == promo.StatusScheduled
}

// describe returns one object for each rule. Several phases or currencies can break the same one.
func (a auditor) describe(code *promo.Record, breaches promo.Breaches) []values.Object {
	var rules promo.Fields
	problems := map[promo.Field][]string{}
	for _, breach := range breaches {
		rules = rules.With(breach.Rule)
		if !slices.Contains(problems[breach.Rule], breach.Problem) {
			problems[breach.Rule] = append(problems[breach.Rule], breach.Problem)
		}
	}
	objects := make([]values.Object, len(rules))
	for i, rule := range rules {
		objects[i] = values.Object{
			promo.FieldID: values.String(code.ID),
			fieldType:     values.String(a.kind.Name),
			fieldRule:     values.String(string(rule)),
			fieldMessage:  values.String(strings.Join(problems[rule], " ")),
		}
	}
	return objects
}
