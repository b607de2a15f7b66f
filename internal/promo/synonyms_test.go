package promo_test

import (
	"testing"

	"terraform-provider-promo/internal/promo"
)

func TestAnyOneSynonymMatches(t *testing.T) {
	synonyms := promo.Synonyms{promo.FieldCustomerID: "cus_1", promo.FieldCustomerAccount: "acct_1"}
	for _, c := range []struct {
		id, account string
		fields      int
	}{{"cus_1", "", 2}, {"", "acct_1", 2}, {"cus_1", "acct_1", 2}, {"", "", 0}, {"cus_2", "", 0}, {"cus_1", "acct_2", 0}} {
		equal(t, len(synonyms.MatchedBy(&promo.Terms{CustomerID: c.id, CustomerAccount: c.account})), c.fields)
	}
}
