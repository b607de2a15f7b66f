data "promo_stripe_codes" "live" {
  status    = "active"
  coupon_id = "welcome"
}

output "live_codes" {
  value = data.promo_stripe_codes.live.codes[*].code
}
