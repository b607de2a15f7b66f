package promo

// Synonyms are the values of terms that all name the same thing, such as a customer by id and by account.
// A configuration can write any one of them.
type Synonyms map[Field]string

// MatchedBy returns the synonyms' fields if want sets one of them and contradicts none, and otherwise nil.
func (s Synonyms) MatchedBy(want *Terms) Fields {
	var fields Fields
	matched := false
	for field, text := range s {
		switch want.Text(field) {
		case text:
			matched = true
		case "":
		default:
			return nil
		}
		fields = append(fields, field)
	}
	if !matched {
		return nil
	}
	return fields
}
