data "promo_commet_plan" "pro" {
  code = "pro"
}

resource "promo_commet_offer" "annual" {
  name   = "First year"
  phases = [{ discount_type = "percentage", discount_amount = 20 }]
}

resource "promo_commet_code" "annual" {
  offer_id         = promo_commet_offer.annual.id
  code             = "ANNUAL20"
  plan_ids         = [data.promo_commet_plan.pro.id]
  billing_interval = "yearly"
  usage_limit      = 100
  expires_at       = "2099-12-31T23:59:59Z"
}
