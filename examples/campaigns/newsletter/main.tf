# A newsletter gets forwarded, so its code is capped, and good once for each reader.
resource "promo_code" "newsletter" {
  code             = "NEWS15"
  discount_type    = "percentage"
  discount_amount  = 15
  usage_limit      = 500
  max_per_customer = 1
  expires_at       = "2099-12-31T23:59:59+01:00"
}

output "link" {
  value = provider::promo::share_url("https://shop.example/events?utm_source=newsletter", promo_code.newsletter.code)
}
