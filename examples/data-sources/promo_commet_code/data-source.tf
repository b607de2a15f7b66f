data "promo_commet_code" "welcome" {
  code = "WELCOME10"
}

output "welcome_status" {
  value = data.promo_commet_code.welcome.status
}
