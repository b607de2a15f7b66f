variable "starts_at" {
  type    = string
  default = "2099-11-27T09:00:00+01:00"
}

# Usetix has no start date. The code is created inactive, which reserves its text, and the first
# apply after starts_at switches it on: apply.yml runs one every hour. A policy judges the code
# only then, so try it beforehand with terraform plan -var starts_at=2000-01-01T00:00:00Z.
resource "promo_code" "presale" {
  code            = "PRESALE20"
  discount_type   = "percentage"
  discount_amount = 20
  usage_limit     = 400
  expires_at      = "2099-11-30T23:59:59+01:00"

  # Unlike timestamp(), plantimestamp() is known at plan, so plans are empty until the start.
  active = timecmp(plantimestamp(), var.starts_at) >= 0
}
