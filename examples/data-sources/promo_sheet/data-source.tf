data "promo_sheet" "campaign" {
  path          = "${path.module}/campaign.csv"
  time_zone     = "Europe/Berlin"
  extra_columns = ["Channel"]
}

resource "promo_code" "campaign" {
  for_each = data.promo_sheet.campaign.codes

  code                   = each.value.code
  discount_type          = each.value.discount_type
  discount_amount        = each.value.discount_amount
  event_id               = each.value.event_id
  promoter_membership_id = each.value.promoter_membership_id
  starts_at              = each.value.starts_at
  expires_at             = each.value.expires_at
  usage_limit            = each.value.usage_limit
  max_per_customer       = each.value.max_per_customer
  active                 = each.value.active
  reactivate_existing    = each.value.reactivate_existing
}

# The columns in extra_columns arrive in extra.
output "links_by_channel" {
  value = {
    for code, row in data.promo_sheet.campaign.codes :
    row.extra.channel => promo_code.campaign[code].share_url...
  }
}
