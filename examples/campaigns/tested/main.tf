data "promo_event" "festival" {
  slug = "summer-festival"
}

resource "promo_code" "family" {
  code            = "FAMILY20"
  discount_type   = "percentage"
  discount_amount = 20
  event_id        = data.promo_event.festival.id
  usage_limit     = 300
}

check "every_ticket_can_be_charged" {
  assert {
    condition = alltrue([
      for ticket in data.promo_event.festival.tickets :
      !provider::promo::quote(promo_code.family, [ticket]).below_minimum
    ])
    error_message = "The code leaves a ticket too cheap to pay by card."
  }
}

# The test reads this output, because OpenTofu 1.12 crashes on a provider's function in a test file.
output "family_basket" {
  value = provider::promo::quote(promo_code.family, [{ price = 21, quantity = 2 }, { price = 5 }])
}
