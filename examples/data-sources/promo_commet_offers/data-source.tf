data "promo_commet_offers" "live" {
  status = "active"
}

output "live_offers" {
  value = { for o in data.promo_commet_offers.live.offers : o.id => o.name }
}
