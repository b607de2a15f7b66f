variable "starts_at" {
  type    = string
  default = "2099-11-27T09:00:00+01:00"
}

resource "promo_code" "presale" {
  code            = "PRESALE20"
  discount_type   = "percentage"
  discount_amount = 20
  usage_limit     = 400
  starts_at       = var.starts_at
}
