package kind_test

import (
	"strings"
	"testing"
	"time"

	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-promo/internal/api/transport"
	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
	"terraform-provider-promo/internal/provider/values"
)

func sessionWith(variables map[string]string) *kind.Session {
	return kind.NewSession(kind.Options{Getenv: func(name string) string { return variables[name] }})
}

func TestASettingThatIsNotSetLeavesTheCredentialAsItWas(t *testing.T) {
	code := &kind.Kind{Platform: "Shop"}
	platform := &kind.Platform{
		Title: "Shop", Secret: kind.Attribute{Field: "key"}, Extra: []kind.Attribute{{Field: "account"}, {Field: "context"}}, DefaultURL: "http://127.0.0.1:1",
		Connect: func(transport.Config, map[promo.Field]string, func() time.Time) kind.Account {
			return kind.Account{Backends: map[*kind.Kind]*kind.Backend{code: {}}}
		},
	}
	for want, variables := range map[string]map[string]string{
		"k\n":     {"SHOP_KEY": "k"},
		"k\na":    {"SHOP_KEY": "k", "SHOP_ACCOUNT": "a"},
		"k\n\na":  {"SHOP_KEY": "k", "SHOP_CONTEXT": "a"},
		"k\na\nc": {"SHOP_KEY": "k", "SHOP_ACCOUNT": "a", "SHOP_CONTEXT": "c"},
	} {
		session := sessionWith(variables)
		session.Connect(platform, nil)
		if backend, err := session.Backend(code); err != nil || backend.Credential != want || backend.Origin != platform.DefaultURL {
			t.Errorf("%v: got %+v and %v, want the credential %q", variables, backend, err, want)
		}
	}
}

func TestKeepStopped(t *testing.T) {
	for name, c := range map[string]struct {
		setting  tftypes.Value
		variable string
		want     bool
		problem  string
	}{
		"off by default":       {},
		"from the environment": {variable: "true", want: true},
		"from the block":       {setting: values.Bool(true), want: true},
		"the block wins":       {setting: values.Bool(false), variable: "1"},
		"no boolean":           {variable: "maybe", problem: `PROMO_KEEP_STOPPED is "maybe". Set it to true or false`},
		"unknown":              {setting: tftypes.NewValue(tftypes.Bool, tftypes.UnknownValue), problem: "not known until apply"},
	} {
		session := sessionWith(map[string]string{"PROMO_KEEP_STOPPED": c.variable})
		findings := session.ReadKeepStopped(values.Object{"keep_stopped": c.setting})
		if session.KeepStopped != c.want || findings.HasError() != (c.problem != "") || c.problem != "" && !strings.Contains(findings[0].Detail, c.problem) {
			t.Errorf("%s: got %t and %+v", name, session.KeepStopped, findings)
		}
	}
}
