package commet

import "time"

// The ids in the starter organization.
const (
	ProPlanID    = "pln_pro"
	TeamPlanID   = "pln_team"
	HobbyPlanID  = "pln_hobby"
	LegacyPlanID = "pln_legacy"

	// IntroOfferID is the introductory offer of the team plan.
	IntroOfferID   = "ofr_intro"
	WelcomeOfferID = "ofr_welcome"
	FiveOffOfferID = "ofr_five_off"
)

func (a *Account) addStarterPlans() {
	a.AddOffer(Offer{
		ID: IntroOfferID, Name: "Half price for the first month", Active: true, CreatedAt: a.now().AddDate(0, 0, -90),
		Phases: []Phase{{Type: Percentage, Percentage: 5000, DurationCycles: new(1)}},
	})
	a.AddPlan(Plan{ID: ProPlanID, Code: "pro", Name: "Pro", Prices: []Price{
		{ID: "prc_pro_monthly", BillingInterval: "monthly", Price: 9900},
		{ID: "prc_pro_yearly", BillingInterval: "yearly", Price: 99000},
	}})
	a.AddPlan(Plan{ID: TeamPlanID, Code: "team", Name: "Team", Prices: []Price{
		{ID: "prc_team_monthly", BillingInterval: "monthly", Price: 24900, OfferID: IntroOfferID},
	}})
	a.AddPlan(Plan{ID: HobbyPlanID, Code: "hobby", Name: "Hobby", Prices: []Price{
		{ID: "prc_hobby_monthly", BillingInterval: "monthly", Price: 200},
	}})
	a.AddPlan(Plan{ID: LegacyPlanID, Code: "legacy", Name: "Legacy", Private: true, Prices: []Price{
		{ID: "prc_legacy_monthly", BillingInterval: "monthly", Price: 4900},
	}})
}

func (a *Account) addStarterOffers() {
	created := a.now().AddDate(0, 0, -30)
	a.AddOffer(Offer{
		ID: WelcomeOfferID, Name: "Welcome", Active: true, CreatedAt: created,
		Phases: []Phase{{Type: Percentage, Percentage: 1000, DurationCycles: new(1)}},
	})
	a.AddOffer(Offer{
		ID: FiveOffOfferID, Name: "Five off", Active: true, CreatedAt: created,
		Phases: []Phase{{Type: AmountOff, Amounts: []Money{{Currency: "usd", Amount: 500}}, DurationCycles: new(3)}},
	})
	a.AddCode(Code{ID: "prm_launch", Code: "LAUNCH", OfferID: WelcomeOfferID, RedemptionCount: 25, CreatedAt: created})
	a.AddCode(Code{ID: "prm_welcome10", Code: "WELCOME10", OfferID: WelcomeOfferID, FirstPurchaseOnly: true, Active: true, CreatedAt: created})
	a.AddCode(Code{
		ID: "prm_fiveoff", Code: "FIVEOFF", OfferID: FiveOffOfferID, PlanIDs: []string{ProPlanID}, BillingInterval: "monthly",
		MaxRedemptions: new(100), ExpiresAt: new(a.now().AddDate(0, 0, 180).Truncate(time.Hour)), Active: true, CreatedAt: created,
	})
	a.AddCode(Code{ID: "prm_partner", Code: "PARTNER", OfferID: WelcomeOfferID, ManagedBy: "affiliates", Active: true, CreatedAt: created})
}
