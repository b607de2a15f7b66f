data "promo_stripe_coupons" "live" {
  status = "active"
}

output "live_coupons" {
  value = { for c in data.promo_stripe_coupons.live.coupons : c.id => c.summary }
}
