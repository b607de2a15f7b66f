data "promo_commet_offer" "welcome" {
  id = "ofr_welcome"
}

resource "promo_commet_code" "podcast" {
  offer_id    = data.promo_commet_offer.welcome.id
  code        = "PODCAST"
  usage_limit = 300
}
