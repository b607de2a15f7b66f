data "promo_stripe_code" "welcome" {
  code = "WELCOME10"
}

output "welcome_status" {
  value = data.promo_stripe_code.welcome.status
}
