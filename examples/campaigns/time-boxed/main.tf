# A sale that ends by itself. Afterwards its status is "expired", and plans stay empty.
resource "promo_code" "weekend" {
  code            = "WEEKEND30"
  discount_type   = "percentage"
  discount_amount = 30
  expires_at      = "2099-11-29T23:59:59+01:00"
}

data "promo_event" "festival" {
  slug = "summer-festival"
}

# This one ends a week before the doors open, and moves if the event does.
resource "promo_code" "advance" {
  code            = "ADVANCE10"
  discount_type   = "percentage"
  discount_amount = 10
  event_id        = data.promo_event.festival.id
  expires_at      = timeadd(data.promo_event.festival.starts_at, "-168h")
}

# A Commet offer has a start as well.
resource "promo_commet_offer" "weekend" {
  name       = "Weekend sale"
  starts_at  = "2099-11-27T00:00:00+01:00"
  expires_at = "2099-11-29T23:59:59+01:00"
  phases     = [{ discount_type = "percentage", discount_amount = 30 }]
}

resource "promo_commet_code" "weekend" {
  offer_id   = promo_commet_offer.weekend.id
  code       = "WEEKEND30"
  expires_at = promo_commet_offer.weekend.expires_at
}
