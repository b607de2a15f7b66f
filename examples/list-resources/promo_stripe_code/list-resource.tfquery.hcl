list "promo_stripe_code" "welcome" {
  provider = promo

  config {
    status    = "active"
    coupon_id = "welcome"
  }
}
