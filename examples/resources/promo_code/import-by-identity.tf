import {
  to       = promo_code.welcome
  identity = { id = "2" }
}
