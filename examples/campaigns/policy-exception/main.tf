locals {
  policy = {
    max_percentage      = 30
    max_fixed_amount    = { eur = 20 }
    require_expiry      = true
    require_usage_limit = true
  }
}

provider "promo" {
  policy = local.policy
}

# An alias inherits nothing, so it repeats the rules and lifts just one.
provider "promo" {
  alias  = "free_tickets"
  policy = merge(local.policy, { max_percentage = 100 })
}

resource "promo_code" "press" {
  provider = promo.free_tickets

  code            = "PRESS-7KQ2M"
  discount_type   = "percentage"
  discount_amount = 100
  usage_limit     = 20
  expires_at      = "2099-08-31T23:59:59+02:00"
}
