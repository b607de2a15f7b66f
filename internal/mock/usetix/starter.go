package usetix

import (
	"time"

	"github.com/shopspring/decimal"
)

// The ids in the starter account.
const (
	PastEventID      int64 = 5
	SummerFestivalID int64 = 7
	WinterGalaID     int64 = 8
	PromoterID       int64 = 3
)

func (a *Account) inDays(days int) *time.Time {
	return new(a.now().Truncate(time.Hour).AddDate(0, 0, days))
}

func (a *Account) addStarterEvents() {
	a.AddEvent(Event{
		ID: PastEventID, Slug: "spring-opening", Title: "Spring Opening", Published: true,
		StartsAt: a.inDays(-90), EndsAt: a.inDays(-89), Capacity: new(150), Venue: "Town Hall",
		Tickets: []Ticket{{ID: 51, Title: "Entry", Price: decimal.NewFromInt(15), Stock: 150, Sold: 140}},
	})
	a.AddEvent(Event{
		ID: SummerFestivalID, Slug: "summer-festival", Title: "Summer Festival", Published: true,
		StartsAt: a.inDays(180), EndsAt: a.inDays(182), Capacity: new(2000), Venue: "Riverside Park",
		Tickets: []Ticket{
			{ID: 71, Title: "Day Pass", Price: decimal.NewFromInt(21), Stock: 1500, Sold: 120},
			{ID: 72, Title: "Weekend Pass", Price: decimal.NewFromInt(49), Stock: 300, Sold: 35},
			{ID: 73, Title: "Child", Price: decimal.NewFromInt(5), Stock: 200, Sold: 18},
		},
	})
	// The gala has every null that an upcoming event can have.
	a.AddEvent(Event{
		ID: WinterGalaID, Slug: "winter-gala", Title: "Winter Gala", Published: true, StartsAt: a.inDays(330),
		Tickets: []Ticket{{ID: 81, Title: "Seat", Price: decimal.NewFromInt(80)}},
	})
	a.AddPromoter(Promoter{MembershipID: PromoterID, Name: "Street Team", Email: "promoter@example.com"})
	a.AddPromoter(Promoter{Email: "invited@example.com"})
}

func (a *Account) addStarterCodes() {
	a.AddCode(Code{
		Code: "EARLYBIRD", DiscountAmount: decimal.NewFromInt(20), EventID: new(PastEventID),
		RedemptionsCount: 40, SoftDeleted: true, CreatedAt: *a.inDays(-150),
	})
	a.AddCode(Code{Code: "WELCOME10", DiscountAmount: decimal.NewFromInt(10), Active: true, CreatedAt: *a.inDays(-30)})
	a.AddCode(Code{
		Code: "FIVEOFF", DiscountType: Fixed, DiscountAmount: decimal.NewFromInt(5), EventID: new(SummerFestivalID),
		ExpiresAt: a.inDays(170), UsageLimit: new(100), MaxPerCustomer: new(1), Active: true, CreatedAt: *a.inDays(-20),
	})
	a.AddCode(Code{
		Code: "STREETTEAM", DiscountAmount: decimal.NewFromInt(15), EventID: new(SummerFestivalID),
		PromoterMembershipID: new(PromoterID), RedemptionsCount: 12, Active: true, CreatedAt: *a.inDays(-10),
	})
	// The kind of code that a report or an audit should find: made by hand, free, with no cap and no end.
	a.AddCode(Code{Code: "FREE4ALL", DiscountAmount: decimal.NewFromInt(100), RedemptionsCount: 3, Active: true, CreatedAt: *a.inDays(-2)})
}
