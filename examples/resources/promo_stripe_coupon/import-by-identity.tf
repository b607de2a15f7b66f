import {
  to       = promo_stripe_coupon.welcome
  identity = { id = "welcome" }
}
