package review

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	tfjson "github.com/hashicorp/terraform-json"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const howToPlan = "Run `terraform plan -out=tfplan`, then `terraform show -json tfplan | terraform-provider-promo review`"

// savedPlan is a plan with the one flag that terraform-json leaves out.
type savedPlan struct {
	*tfjson.Plan
	errored bool
}

func readPlan(r io.Reader) (savedPlan, error) {
	data, err := io.ReadAll(r)
	if err != nil {
		return savedPlan{}, fmt.Errorf("cannot read the plan: %w", err)
	}
	if data, err = toUTF8(data); err != nil {
		return savedPlan{}, fmt.Errorf("cannot decode the plan's text: %w. %s", err, howToPlan)
	}
	keys, err := topLevel(data)
	if err != nil {
		return savedPlan{}, fmt.Errorf("%w. %s", err, howToPlan)
	}
	plan, err := decode(data, keys["prior_state"])
	if err != nil {
		return savedPlan{}, fmt.Errorf("the plan cannot be read: %w. %s", err, howToPlan)
	}
	return savedPlan{Plan: plan, errored: string(keys["errored"]) == "true"}, nil
}

// decode keeps all numbers as text.
func decode(data, priorState []byte) (*tfjson.Plan, error) {
	plan := new(tfjson.Plan)
	plan.UseJSONNumber(true)
	if err := plan.UnmarshalJSON(data); err != nil || plan.PriorState == nil {
		return plan, err
	}
	// The setting does not reach the state inside a plan, whose numbers have become floats.
	plan.PriorState.UseJSONNumber(true)
	return plan, plan.PriorState.UnmarshalJSON(priorState)
}

// toUTF8 drops a byte order mark and decodes UTF-16, which Windows PowerShell's > writes.
func toUTF8(data []byte) ([]byte, error) {
	unmarked := transform.Transformer(transform.Nop)
	if bytes.HasPrefix(data, []byte("{\x00")) {
		unmarked = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewDecoder()
	}
	data, _, err := transform.Bytes(unicode.BOMOverride(unmarked), data)
	return bytes.TrimSpace(data), err
}

// topLevel returns the keys of a plan, or says what else the input is. It never quotes the input, which holds secrets.
func topLevel(data []byte) (map[string]json.RawMessage, error) {
	var keys map[string]json.RawMessage
	decoder := json.NewDecoder(bytes.NewReader(data))
	err := decoder.Decode(&keys)
	switch {
	case len(data) == 0:
		return nil, errors.New("the input is empty")
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return nil, errors.New("the input is a binary plan file, not its JSON form")
	case bytes.HasPrefix(data, []byte("[command]")):
		return nil, errors.New("the input has the log lines of setup-terraform's wrapper in it: set terraform_wrapper to false")
	case errors.Is(err, io.ErrUnexpectedEOF):
		return nil, errors.New("the input's JSON is cut short")
	case err != nil:
		return nil, errors.New("the input is not a JSON plan")
	case keys["@level"] != nil:
		return nil, errors.New("the input is the log that `terraform plan -json` streams, which has no attribute values")
	case keys["planned_values"] == nil && keys["resource_changes"] == nil:
		// With no state at all, `terraform show -json` prints the format's version alone.
		if keys["lineage"] != nil || keys["values"] != nil || len(keys) == 1 && keys["format_version"] != nil {
			return nil, errors.New("the input is a state, not a plan")
		}
		return nil, errors.New("the input is JSON, but not a plan")
	case decoder.InputOffset() < int64(len(data)):
		return nil, errors.New("more text follows the plan, and one plan is reviewed at a time")
	}
	return keys, nil
}
