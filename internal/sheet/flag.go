package sheet

import (
	"errors"
	"slices"
	"strings"
)

var (
	yesWords = strings.Fields("true t yes y 1 1.0 ja wahr oui vrai sí si sì sim verdadero vero waar kyllä tosi")
	noWords  = strings.Fields("false f no n 0 0.0 nein falsch non faux não falso nee onwaar nej ei epätosi")
	onWords  = strings.Fields("on active enabled aktiv")
	offWords = strings.Fields("off inactive disabled inaktiv")

	// liveWords and stoppedWords are how other shops write a status.
	liveWords    = strings.Fields("live valid publish published activated running aktiviert gültig veröffentlicht aktiivinen voimassa käytössä julkaistu")
	stoppedWords = []string{
		"expired", "ended", "draft", "paused", "on hold", "stopped", "suspended", "deactivated", "archived", "deleted", "trash", "invalid",
		"cancelled", "canceled", "revoked", "blocked", "used", "used up", "redeemed", "exhausted", "unpublished", "pending", "private",
		"abgelaufen", "beendet", "entwurf", "pausiert", "deaktiviert", "gesperrt", "archiviert", "eingelöst", "ungültig",
		"vanhentunut", "päättynyt", "luonnos", "keskeytetty", "tauolla", "käytetty", "ei käytössä", "pois käytöstä",
	}
	scheduledWords = strings.Fields("scheduled future upcoming geplant ajastettu")
)

// parseFlag does not take "x" or a tick: in such a column empty means no, but an empty cell here means the default.
func parseFlag(text string) (bool, error) {
	switch {
	case slices.Contains(yesWords, text) || slices.Contains(onWords, text):
		return true, nil
	case meansNo(text):
		return false, nil
	default:
		return false, errors.New(`this is neither yes nor no. Write "yes" or "no"`)
	}
}

func meansNo(text string) bool {
	return slices.Contains(noWords, text) || slices.Contains(offWords, text)
}

// readActive reads a yes, a no or a status.
func (r *rowReader) readActive(c cell) (bool, error) {
	switch text := fold(c.value); {
	case slices.Contains(yesWords, text):
		return !c.inverted, nil
	case slices.Contains(noWords, text):
		return c.inverted, nil
	case slices.Contains(onWords, text) || slices.Contains(liveWords, text):
		return true, nil
	case slices.Contains(offWords, text) || slices.Contains(stoppedWords, text):
		return false, nil
	case slices.Contains(scheduledWords, text):
		r.warnings.addRow(c.row, c.name, Warning{"A scheduled code is read as switched off",
			`It stays off after its start date too. To let it start then, write "active", and pass starts_at on to the code.`})
		return false, nil
	default:
		return false, errors.New(`this is neither yes nor no, nor a known status. Write "yes" or "no", or a status such as "active" or "expired"`)
	}
}
