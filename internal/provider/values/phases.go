package values

import (
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-promo/internal/promo"
)

// PhaseFields are the attributes of one phase of an offer.
var PhaseFields = promo.Fields{
	promo.FieldDiscountType, promo.FieldDiscountAmount, promo.FieldCurrency, promo.FieldCurrencyAmounts,
	promo.FieldDuration, promo.FieldDurationInCycles, promo.FieldCycleInterval,
}

func phasesOf(v tftypes.Value) ([]promo.Discount, promo.Findings) {
	var phases []promo.Discount
	var findings promo.Findings
	for i, element := range Elements(v) {
		if element.IsNull() {
			findings.Invalid(promo.FieldPhases, "Phase %d is null. Remove it.", i+1)
		}
		phase, problems := ObjectOf(element).Draft()
		phases = append(phases, phase.Discount)
		findings.Add(problems.InPhase(i))
	}
	if len(findings) > 0 {
		return nil, findings
	}
	return phases, nil
}

func phasesValue(phases []promo.Discount) tftypes.Value {
	phaseType := tftypes.Object{AttributeTypes: map[string]tftypes.Type{}}
	for _, field := range PhaseFields {
		phaseType.AttributeTypes[string(field)] = TypeOf(field)
	}
	elements := make([]tftypes.Value, len(phases))
	for i, phase := range phases {
		elements[i] = Terms(&promo.Terms{Discount: phase}, PhaseFields).Value(phaseType)
	}
	return tftypes.NewValue(tftypes.List{ElementType: phaseType}, elements)
}
