# 25% off every event.
resource "promo_code" "summer" {
  code            = "SUMMER25"
  discount_type   = "percentage"
  discount_amount = 25
}

data "promo_event" "festival" {
  slug = "summer-festival"
}

# 4.50 off one event, in the account's currency.
resource "promo_code" "flyer" {
  code             = "FLYER"
  discount_type    = "fixed"
  discount_amount  = 4.50
  event_id         = data.promo_event.festival.id
  usage_limit      = 200
  max_per_customer = 1
  expires_at       = "2099-08-31T23:59:59+02:00"
}

output "flyer_link" {
  value = promo_code.flyer.share_url
}
