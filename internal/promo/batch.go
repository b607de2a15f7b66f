package promo

import (
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"hash"
	"iter"
	"math"
	"strings"
	"unicode/utf8"
)

// The bounds of a batch.
const (
	MaxQuantity   = 100_000
	MinSeedLength = 16
	MinLength     = 8
	DefaultLength = 12
	// guessOdds is the least number of possible texts for each code that exists.
	guessOdds = 100_000_000
)

// alphabet leaves out 0, O, 1, I and L, which people confuse.
const alphabet = "23456789ABCDEFGHJKMNPQRSTUVWXYZ"

// Batch derives codes from a secret. Printed vouchers depend on every detail
// of the derivation, so it can never change.
type Batch struct {
	Seed   string
	Prefix string
	// Length is the number of derived characters after the prefix.
	Length int
}

// ID names the batch's codes without giving them away.
func (b Batch) ID() string {
	return hex.EncodeToString(b.block(hmac.New(sha256.New, []byte(b.Seed)), "id", 0, 0)[:8])
}

// Codes yields the first n codes with their indexes. They are distinct, and none depends on n.
func (b Batch) Codes(n int) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		mac := hmac.New(sha256.New, []byte(b.Seed))
		prefix, seen := Upper(b.Prefix), make(map[string]bool)
		for index := range n {
			code := prefix
			for counter := 0; len(code) < len(prefix)+b.Length; counter++ {
				code = spell(code, b.block(mac, "code", index, counter), len(prefix)+b.Length)
				if seen[code] {
					code = prefix
				}
			}
			seen[code] = true
			if !yield(index, code) {
				return
			}
		}
	}
}

// Successor returns the code that takes the place of a revoked one.
func (b Batch) Successor(revoked string) string {
	mac := hmac.New(sha256.New, []byte(b.Seed))
	code := Upper(b.Prefix)
	length := len(code) + b.Length
	for counter := 0; len(code) < length; counter++ {
		mac.Reset()
		mac.Write(fmt.Appendf(nil, "promo/v1/successor/%s/%d", Upper(revoked), counter))
		code = spell(code, mac.Sum(nil), length)
	}
	return code
}

func (b Batch) block(mac hash.Hash, purpose string, index, counter int) []byte {
	mac.Reset()
	mac.Write(fmt.Appendf(nil, "promo/v1/%s/%s/%d/%d/%d", purpose, Upper(b.Prefix), b.Length, index, counter))
	return mac.Sum(nil)
}

// spell extends text towards length with a character for each byte. It skips the
// highest bytes, which would favour the start of the alphabet.
func spell(text string, random []byte, length int) string {
	spelled := append(make([]byte, 0, length), text...)
	for _, r := range random {
		if len(spelled) < length && int(r) < 256/len(alphabet)*len(alphabet) {
			spelled = append(spelled, alphabet[int(r)%len(alphabet)])
		}
	}
	return string(spelled)
}

// RandomText returns an unguessable text for a code or an id that the user left open.
func RandomText() string {
	text := ""
	for len(text) < DefaultLength {
		random := make([]byte, DefaultLength)
		_, _ = rand.Read(random) // documented never to fail
		text = spell(text, random, DefaultLength)
	}
	return text
}

// Resembles reports whether text has the shape of the batch's codes.
func (b Batch) Resembles(text string) bool {
	rest, found := strings.CutPrefix(Upper(text), Upper(b.Prefix))
	return found && len(rest) == b.Length && strings.Trim(rest, alphabet) == ""
}

// Check holds the batch to a platform's text rule, as far as d knows its fields.
func (b Batch) Check(d *Draft, rule TextRule) Findings {
	var fs Findings
	if n := utf8.RuneCountInString(b.Seed); d.Known(FieldSeed) && n < MinSeedLength {
		fs.Invalid(FieldSeed, "The seed has %s, and whoever guesses it has every code. Write a random secret of at least %d, such as the output of `openssl rand -hex 16`.",
			Plural(int64(n), "character"), MinSeedLength)
	}
	if err := checkCharacters(b.Prefix); err != nil {
		fs.Invalid(FieldPrefix, "%s", Sentence(err))
	} else if strings.HasPrefix(b.Prefix, "-") {
		fs.Invalid(FieldPrefix, `%q starts with a dash, so spreadsheets would read each code as a formula. Start with a letter or a digit, such as "VIP-".`, b.Prefix)
	}
	quantity := d.Quantity.N
	if d.Quantity.Valid && (quantity < 1 || quantity > MaxQuantity) {
		fs.Invalid(FieldQuantity, "quantity is %d. Write 1 to %d, and use several batches for more.", quantity, MaxQuantity)
		quantity = 1
	}
	switch least := safeLength(quantity); {
	case !d.Known(FieldLength):
	case b.Length < least:
		fs.Invalid(FieldLength, "With %s after the prefix, a code of this batch could be guessed. Write a length of at least %d.",
			Plural(int64(b.Length), "character"), least)
	case b.Length > rule.Max-len(b.Prefix):
		fs.Invalid(FieldLength, "The prefix has %s and length adds %d, but a code can have %d in all. Shorten the prefix or lower length.",
			Plural(int64(len(b.Prefix)), "character"), b.Length, rule.Max)
	}
	return fs
}

func safeLength(quantity int64) int {
	length := MinLength
	for math.Pow(float64(len(alphabet)), float64(length)) < float64(quantity*guessOdds) {
		length++
	}
	return length
}
