provider "promo" {
  policy = { max_percentage = 50 }
}

data "promo_audit" "tickets" {
  platform = "usetix"
}

output "breaches" {
  value = [for b in data.promo_audit.tickets.breaches : "${b.id}: ${b.message}"]
}
