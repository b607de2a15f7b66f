resource "promo_code" "half" {
  code            = "HALF50"
  discount_type   = "percentage"
  discount_amount = 50
  usage_limit     = 100
}

# Known at plan, before the code exists.
check "half_price" {
  assert {
    condition     = provider::promo::quote(promo_code.half, [99.00]).total == 49.50
    error_message = "HALF50 should halve a ticket of 99.00."
  }
}

# 10.00 EUR off two courses, but not while they are on sale: 120.00 less 10.00.
output "basket" {
  value = provider::promo::quote(
    {
      discount_type    = "fixed"
      currency_amounts = { eur = 10, usd = 12 }
      product_ids      = ["go", "sql"]
      skip_sale_items  = true
    },
    [
      { product_id = "go", price = 40, quantity = 2, currency = "eur" },
      { product_id = "sql", price = 25, on_sale = true, currency = "eur" },
      { product_id = "mug", price = 15, currency = "eur" },
    ],
  )
}
