package scenario

import (
	"strings"
	"testing"
	"text/template"

	"terraform-provider-promo/internal/acctest"
)

// CLI is a workspace of the real CLI, where one configuration serves all platforms.
type CLI struct {
	*acctest.Workspace
	Env      *acctest.Env
	Accounts []*Account
}

// NewCLI returns an empty workspace, and accounts without codes.
func NewCLI(t *testing.T) *CLI {
	env := acctest.New(t)
	addParents(env.Server)
	c := &CLI{Workspace: env.Workspace(""), Env: env}
	for _, p := range All {
		c.Accounts = append(c.Accounts, &Account{Platform: p, T: t, server: env.Server})
	}
	return c
}

// Configure writes main.tf from a template over an Account, once for each platform, and starts a new count of writes.
// The template can also call seed and prefix, which give a Batch's in quotes.
func (c *CLI) Configure(hcl string) {
	functions := template.FuncMap{"seed": func() string { return `"` + Seed + `"` }, "prefix": func() string { return `"` + Prefix + `"` }}
	parsed, err := template.New("main.tf").Funcs(functions).Parse(hcl + "\n")
	c.Env.Must(err)
	var config strings.Builder
	for _, account := range c.Accounts {
		c.Env.Must(parsed.Execute(&config, account))
	}
	c.Write(config.String())
	c.Env.ResetRequests()
}

// Each acts on every account.
func (c *CLI) Each(act func(*Account)) {
	for _, account := range c.Accounts {
		act(account)
	}
}

// HasLive is Account.HasLive on every platform.
func (c *CLI) HasLive(want ...string) {
	for _, account := range c.Accounts {
		account.T.Helper()
		account.HasLive(want...)
	}
}

// Wrote is Account.Wrote on every platform.
func (c *CLI) Wrote(want int) {
	for _, account := range c.Accounts {
		account.T.Helper()
		account.Wrote(want)
	}
}

// Addresses returns the address of each platform's code of a name.
func Addresses(name string) (addresses []string) {
	for _, p := range All {
		addresses = append(addresses, p.CodeType+"."+name)
	}
	return addresses
}

// BatchAddresses is Addresses for batches.
func BatchAddresses(name string) (addresses []string) {
	for _, p := range All {
		addresses = append(addresses, p.BatchType+"."+name)
	}
	return addresses
}
