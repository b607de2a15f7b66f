list "promo_commet_offer" "live" {
  provider = promo

  config {
    status = "active"
  }
}
