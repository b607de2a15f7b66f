package sheet

import (
	"regexp"
	"strings"
	"time"

	"terraform-provider-promo/internal/promo"
)

// column is the place of a term, with what its header says about its cells.
type column struct {
	index int
	// name is spelled as in the header.
	name string
	// renamed is set if the header is not the term's own name.
	renamed bool
	// unit is that of every amount, as in "Discount (%)". moneyByDefault is for "Amount off", where a cell can say otherwise.
	unit           unit
	moneyByDefault bool
	// once is for a cap that is a yes or a no, as in "Applies once per customer".
	once bool
	// inverted is for a switch on which yes means off, as in "Disabled".
	inverted bool
	// zone is that of its times, as in "Redeem by (UTC)".
	zone *time.Location
}

var (
	percentInName = regexp.MustCompile(`%|percent|prozent|prosent|\bpct\b`)
	lastWord      = regexp.MustCompile(`(?:[(\[] ?|\bin |[ _])([^\s()\[\]_]+) ?[)\]]?$`)
	onceInName    = regexp.MustCompile(`once|single|onetime|oneuse|oneper|einmal|kerta|kerran`)
	invertedName  = regexp.MustCompile(`^(is)?(not.*|inactive|inaktiv|disabled?|deactivated|deaktiviert|paused|archived|expired|deleted|blocked|gesperrt|revoked|used|redeemed)(yn|yesno)?$`)
	zoneInName    = regexp.MustCompile(`(?:^|\PL)((?:utc|gmt)(?: ?[-+−][\d:]+)?)\PL*$`)
)

// renamedColumn reads the header of a column that columns maps to a term.
func renamedColumn(index int, name string) column {
	c := column{
		index: index, name: name, renamed: true, unit: unitOfName(name),
		moneyByDefault: strings.HasPrefix(squash(name), "amountoff") || strings.HasPrefix(squash(name), "fixed"),
		once:           onceInName.MatchString(squash(name)),
		inverted:       invertedName.MatchString(squash(name)),
	}
	if match := zoneInName.FindStringSubmatch(fold(name)); match != nil {
		c.zone, _ = parseOffset(match[1]) // an offset that cannot be read leaves the zone to time_zone
	}
	return c
}

// unitOfName gives none for a name such as "Amount or percent", which allows both.
func unitOfName(name string) unit {
	folded := fold(name)
	if strings.Contains(folded, " or ") || strings.Contains(folded, " oder ") || strings.Contains(folded, "/") {
		return ""
	}
	if percentInName.MatchString(folded) {
		return percent
	}
	match := lastWord.FindStringSubmatch(name)
	if match == nil {
		return ""
	}
	// Words such as "all" and "top" are currencies too, so a code of letters has to be in upper case.
	if _, err := promo.ParseCurrency(match[1]); err == nil && match[1] != promo.Upper(match[1]) {
		return ""
	}
	if u, found := parseUnit(match[1]); found {
		return u
	}
	return ""
}

// letters names a column as a spreadsheet program does.
func letters(index int) string {
	name := ""
	for n := index + 1; n > 0; n = (n - 1) / 26 {
		name = string(rune('A'+(n-1)%26)) + name
	}
	return name
}
