import {
  to       = promo_stripe_code.welcome
  identity = { id = "promo_welcome10" }
}
