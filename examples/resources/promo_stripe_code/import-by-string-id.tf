import {
  to = promo_stripe_code.welcome
  id = "WELCOME10"
}
