# By the code's text or its id. A text that several codes share means the active one.
terraform import promo_stripe_code.welcome WELCOME10
