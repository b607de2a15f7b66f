resource "promo_code" "summer" {
  code                   = "Summer25"
  discount_type          = "fixed"
  discount_amount        = 19.99
  event_id               = 8
  promoter_membership_id = 3
  expires_at             = "2099-07-01T00:00:00+02:00"
  usage_limit            = 500
  max_per_customer       = 1
}

resource "promo_code_batch" "vip" {
  seed            = "a-seed-that-is-no-secret"
  prefix          = "VIP-"
  quantity        = 3
  discount_type   = "percentage"
  discount_amount = 100
  usage_limit     = 1
}

resource "promo_stripe_coupon" "course" {
  name               = "Course"
  discount_type      = "fixed"
  discount_amount    = 4.5
  currency           = "EUR"
  currency_amounts   = { jpy = 700 }
  duration           = "repeating"
  duration_in_months = 3
  product_ids        = ["prod_b", "prod_a"]
  expires_at         = "2031-06-30T23:59:59Z"
  usage_limit        = 100
  metadata           = { team = "growth" }
}

resource "promo_stripe_code" "course" {
  coupon_id           = promo_stripe_coupon.course.id
  customer_id         = "cus_1"
  first_purchase_only = true
  minimum_amount      = 20
  currency            = "eur"
  currency_minimums   = { usd = 25 }
}

resource "promo_stripe_code_batch" "course" {
  coupon_id   = promo_stripe_coupon.course.id
  seed        = "a-seed-that-is-no-secret"
  quantity    = 2
  length      = 10
  usage_limit = 1
}

resource "promo_commet_offer" "launch" {
  name = "Launch"
  phases = [
    { discount_type = "percentage", discount_amount = 12.5 },
    { discount_type = "fixed", currency_amounts = { usd = 5, eur = 4.5 }, duration = "repeating", duration_in_cycles = 2 },
    { discount_type = "price", discount_amount = 49, currency = "usd", duration = "forever", cycle_interval = "monthly" },
  ]
  starts_at = "2020-01-01T00:00:00Z"
  metadata  = { team = "growth" }
}

resource "promo_commet_code" "launch" {
  offer_id         = promo_commet_offer.launch.id
  code             = "launch"
  plan_ids         = ["pln_pro"]
  billing_interval = "monthly"
  active           = false
}

resource "promo_commet_code_batch" "launch" {
  offer_id    = promo_commet_offer.launch.id
  seed        = "another-seed-that-is-no-secret"
  prefix      = "go-"
  quantity    = 2
  plan_ids    = ["pln_pro"]
  usage_limit = 1
}
