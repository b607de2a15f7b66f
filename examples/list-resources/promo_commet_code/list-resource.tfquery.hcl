list "promo_commet_code" "welcome" {
  provider = promo

  config {
    status = "active"
    prefix = "WELCOME"
  }
}
