data "promo_promoter" "street_team" {
  email = "promoter@example.com"
}

# 0% gives no discount, and credits the sales to the promoter.
resource "promo_code" "tracking" {
  code                   = "STREET"
  discount_type          = "percentage"
  discount_amount        = 0
  promoter_membership_id = data.promo_promoter.street_team.id
}
