// Package functions holds the provider's Terraform functions. They need no credentials and call no API.
package functions

import (
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/function"
)

// All returns the constructors of all functions.
func All() []func() function.Function {
	return []func() function.Function{
		func() function.Function { return quote{} },
		func() function.Function { return shareURL{} },
	}
}

func argumentError(position int64, err error) *function.FuncError {
	// Terraform adds the full stop.
	return function.NewArgumentFuncError(position, strings.TrimSuffix(err.Error(), "."))
}
