package inspect

import (
	"maps"
	"slices"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/terraform"
)

// Attributes are expected values by flat path, such as "tickets.0.price". An empty value stands for null.
type Attributes map[string]string

// State returns a step's check of the attributes at each address.
func State(want map[string]Attributes) resource.TestCheckFunc {
	var checks []resource.TestCheckFunc
	for _, address := range slices.Sorted(maps.Keys(want)) {
		for key, value := range want[address] {
			check := resource.TestCheckResourceAttr(address, key, value)
			if value == "" {
				check = resource.TestCheckNoResourceAttr(address, key)
			}
			checks = append(checks, check)
		}
	}
	return resource.ComposeAggregateTestCheckFunc(checks...)
}

// Then returns a step's check that runs look, which fails the test by itself, and then the other checks.
func Then(look func(), others ...resource.TestCheckFunc) resource.TestCheckFunc {
	return func(state *terraform.State) error {
		look()
		return resource.ComposeAggregateTestCheckFunc(others...)(state)
	}
}
