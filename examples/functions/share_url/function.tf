# https://shop.example/events/gala?utm_source=newsletter&promo=SUMMER25#tickets
output "newsletter_link" {
  value = provider::promo::share_url("https://shop.example/events/gala?utm_source=newsletter#tickets", "summer25")
}
