# By the coupon's id.
terraform import promo_stripe_coupon.welcome welcome
