import {
  to = promo_commet_code.welcome
  id = "WELCOME10"
}
