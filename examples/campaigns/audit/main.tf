provider "promo" {
  policy = {
    max_percentage   = 30
    max_fixed_amount = { eur = 20, usd = 25 }
  }
}

data "promo_audit" "stripe" {
  platform = "stripe"
}

check "policy" {
  assert {
    condition     = length(data.promo_audit.stripe.breaches) == 0
    error_message = join("\n", [for b in data.promo_audit.stripe.breaches : "${b.id}: ${b.message}"])
  }
}

output "breaches" {
  value = length(data.promo_audit.stripe.breaches)
}
