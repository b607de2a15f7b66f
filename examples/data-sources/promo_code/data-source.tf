data "promo_code" "street_team" {
  code = "STREETTEAM"
}

output "street_team_orders" {
  value = data.promo_code.street_team.redemptions_count
}
