# The first cycle costs 1.00, and the next three are 20% off.
resource "promo_commet_offer" "ramp" {
  name       = "Gentle start"
  expires_at = "2099-12-31T23:59:59Z"

  phases = [
    {
      discount_type   = "price"
      discount_amount = 1
      currency        = "usd"
    },
    {
      discount_type      = "percentage"
      discount_amount    = 20
      duration           = "repeating"
      duration_in_cycles = 3
    },
  ]
}
