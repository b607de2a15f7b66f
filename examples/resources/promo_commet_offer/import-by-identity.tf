import {
  to       = promo_commet_offer.welcome
  identity = { id = "ofr_welcome" }
}
