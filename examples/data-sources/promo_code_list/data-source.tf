data "promo_code_list" "printed" {
  path = "${path.module}/vouchers.csv"
}

output "vouchers" {
  value = data.promo_code_list.printed.quantity
}
