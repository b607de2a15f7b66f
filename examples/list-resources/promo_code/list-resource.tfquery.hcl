list "promo_code" "live" {
  provider = promo

  config {
    status = "active"
  }
}
