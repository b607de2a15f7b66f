data "promo_event" "festival" {
  slug = "summer-festival"
}

data "promo_codes" "live" {
  status   = "active"
  event_id = data.promo_event.festival.id
}

output "redemptions" {
  value = { for c in data.promo_codes.live.codes : c.code => c.redemptions_count }
}
