data "promo_stripe_coupon" "welcome" {
  id = "welcome"
}

resource "promo_stripe_code" "podcast" {
  coupon_id   = data.promo_stripe_coupon.welcome.id
  code        = "PODCAST"
  usage_limit = 300
}
