provider "promo" {
  keep_stopped = true
}

resource "promo_code" "summer" {
  code            = "Summer25"
  discount_type   = "fixed"
  discount_amount = 19.99
}

resource "promo_code" "scheduled" {
  code            = "LATER"
  discount_type   = "percentage"
  discount_amount = 10
  starts_at       = "2090-01-01T00:00:00+01:00"
}

resource "promo_code" "stopped" {
  code            = "STOPPED-1"
  discount_type   = "percentage"
  discount_amount = 10
}

resource "promo_code_batch" "vip" {
  seed            = "a-seed-that-is-no-secret"
  prefix          = "VIP-"
  quantity        = 3
  revoked         = ["VIP-YCF7EWUS6F4Y"]
  discount_type   = "percentage"
  discount_amount = 100
  usage_limit     = 1
}

resource "promo_code_batch" "printed" {
  codes           = "print-1\r\nPRINT-2\n\n STOPPED-2\nEDITED-1\n"
  adopt_existing  = true
  revoked         = ["print-2"]
  discount_type   = "fixed"
  discount_amount = 5

  lifecycle {
    ignore_changes = [discount_amount]
  }
}

resource "promo_stripe_coupon" "course" {
  discount_type   = "percentage"
  discount_amount = 12.5
}

resource "promo_stripe_code" "course" {
  coupon_id = promo_stripe_coupon.course.id
  code      = "course_1"
  starts_at = "2090-01-01T00:00:00Z"
}

resource "promo_stripe_code_batch" "course" {
  coupon_id      = promo_stripe_coupon.course.id
  codes          = "COURSE-A\nCOURSE-B\nCOURSE-C"
  adopt_existing = false
  revoked        = ["COURSE-B"]
  starts_at      = "2090-01-01T00:00:00Z"
}

resource "promo_commet_offer" "launch" {
  name   = "Launch"
  phases = [{ discount_type = "percentage", discount_amount = 12.5 }]
}

resource "promo_commet_code" "launch" {
  offer_id  = promo_commet_offer.launch.id
  code      = "launch"
  starts_at = "2090-01-01T00:00:00Z"
}

resource "promo_commet_code_batch" "launch" {
  offer_id       = promo_commet_offer.launch.id
  codes          = "GO-A\nGO-B\nGO-C"
  adopt_existing = true
  revoked        = ["go-c"]
  starts_at      = "2090-01-01T00:00:00Z"
}
