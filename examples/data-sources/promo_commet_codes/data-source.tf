data "promo_commet_codes" "live" {
  status   = "active"
  offer_id = "ofr_welcome"
}

output "live_codes" {
  value = data.promo_commet_codes.live.codes[*].code
}
