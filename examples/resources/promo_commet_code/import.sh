# By the code's text or its id. Commet never returns plan_ids, so they are not imported.
terraform import promo_commet_code.welcome WELCOME10
