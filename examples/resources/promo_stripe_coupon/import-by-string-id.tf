import {
  to = promo_stripe_coupon.welcome
  id = "welcome"
}
