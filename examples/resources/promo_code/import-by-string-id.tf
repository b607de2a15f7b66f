import {
  to = promo_code.welcome
  id = "WELCOME10"
}
