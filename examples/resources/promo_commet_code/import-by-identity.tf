import {
  to       = promo_commet_code.welcome
  identity = { id = "prm_welcome10" }
}
