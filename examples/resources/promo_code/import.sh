# By the code's text or its id. Write id:17 or code:2026 where both readings exist.
terraform import promo_code.welcome WELCOME10
