package stripe_test

import (
	"testing"

	"terraform-provider-promo/internal/acctest"
)

func TestMain(m *testing.M) { acctest.Main(m) }
