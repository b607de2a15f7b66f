data "promo_commet_plan" "pro" {
  code = "pro"
}

output "prices" {
  value = { for p in data.promo_commet_plan.pro.prices : p.billing_interval => p.price }
}
