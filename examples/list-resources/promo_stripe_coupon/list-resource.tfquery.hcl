list "promo_stripe_coupon" "live" {
  provider = promo

  config {
    status = "active"
  }
}
