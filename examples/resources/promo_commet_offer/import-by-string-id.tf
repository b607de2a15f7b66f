import {
  to = promo_commet_offer.welcome
  id = "ofr_welcome"
}
