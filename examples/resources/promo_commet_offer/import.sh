# By the offer's id.
terraform import promo_commet_offer.welcome ofr_welcome
