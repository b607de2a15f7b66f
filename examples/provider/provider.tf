terraform {
  required_providers {
    promo = { source = "terraform.local/promo/promo" }
  }
}

variable "usetix_token" {
  type      = string
  sensitive = true
}

# All of this is optional. Credentials can come from USETIX_TOKEN, STRIPE_API_KEY and
# COMMET_API_KEY instead, and a platform needs them only once it is used.
provider "promo" {
  usetix = { token = var.usetix_token }

  policy = {
    max_percentage      = 50
    max_fixed_amount    = { eur = 20 }
    require_expiry      = true
    require_usage_limit = true
    code_pattern        = "^[A-Z]+[0-9]{2}$"
  }
}

resource "promo_code" "summer" {
  code            = "SUMMER25"
  discount_type   = "percentage"
  discount_amount = 25
  usage_limit     = 500
  expires_at      = "2099-08-31T23:59:59+02:00"
}
