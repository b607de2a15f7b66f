data "promo_event" "festival" {
  slug = "summer-festival"
}

output "prices" {
  value = { for ticket in data.promo_event.festival.tickets : ticket.title => ticket.price }
}
