data "promo_code_list" "printed" {
  path = "${path.module}/vouchers.csv"
}

resource "promo_code_batch" "printed" {
  codes = data.promo_code_list.printed.codes

  discount_type   = "fixed"
  discount_amount = 10
  usage_limit     = 1
}
