package state

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"terraform-provider-promo/internal/promo"
)

const (
	howToShow = "Run `terraform show -json > state.json`, and pass that file to --state"
	// maxSize has room for about thirty batches of 100,000 codes.
	maxSize = 256 << 20
)

type valuesJSON struct {
	Root *moduleJSON `json:"root_module"`
}

type moduleJSON struct {
	Address   string         `json:"address"`
	Resources []resourceJSON `json:"resources"`
	Children  []moduleJSON   `json:"child_modules"`
}

type resourceJSON struct {
	Address    string          `json:"address"`
	Mode       string          `json:"mode"`
	Type       string          `json:"type"`
	Name       string          `json:"name"`
	DeposedKey string          `json:"deposed_key"`
	Values     json.RawMessage `json:"values"`
	// SensitiveValues has true for a sensitive attribute, and a collection's own shape for one that is not.
	SensitiveValues map[promo.Field]json.RawMessage `json:"sensitive_values"`
}

func (r resourceJSON) isSensitive(field promo.Field) bool {
	return string(r.SensitiveValues[field]) == "true"
}

// Read reads the output of `terraform show -json`. Its errors never quote the input, which holds secrets.
func Read(r io.Reader) (*State, error) {
	root, err := rootModule(r)
	if err != nil {
		return nil, fmt.Errorf("%w. %s", err, howToShow)
	}
	s := &State{}
	if err := s.addModule(root); err != nil {
		return nil, err
	}
	return s, nil
}

// rootModule says what else the input is, if it is not a state. Taken for an empty one, it would make every code look unmanaged.
func rootModule(r io.Reader) (*moduleJSON, error) {
	keys, err := topLevel(r)
	if err != nil {
		return nil, err
	}
	var version string
	_ = json.Unmarshal(keys["format_version"], &version) // The switch refuses a missing one.
	switch {
	case keys["lineage"] != nil:
		return nil, errors.New("the input is a raw state file")
	case keys["planned_values"] != nil, keys["resource_changes"] != nil:
		return nil, errors.New("the input is a plan, not a state")
	case version != "" && !strings.HasPrefix(version, "1."):
		return nil, errors.New("the input's format_version is not 1.x, the only one that can be read")
	case keys["values"] == nil:
		// With no state at all, only the versions are printed.
		delete(keys, "terraform_version")
		if version == "" || len(keys) > 1 {
			return nil, errNotAState
		}
		return &moduleJSON{}, nil
	}
	var values valuesJSON
	if json.Unmarshal(keys["values"], &values) != nil || values.Root == nil {
		return nil, errNotAState
	}
	return values.Root, nil
}

var errNotAState = errors.New("the input is JSON, but not a state")

func topLevel(r io.Reader) (map[string]json.RawMessage, error) {
	limited := &io.LimitedReader{R: r, N: maxSize + 1}
	// Windows PowerShell's > writes UTF-16 with a byte order mark.
	input := bufio.NewReader(transform.NewReader(limited, unicode.BOMOverride(transform.Nop)))
	const wrapperLog = "[command]"
	if start, _ := input.Peek(len(wrapperLog)); bytes.Equal(start, []byte(wrapperLog)) {
		return nil, errors.New("the input has the log lines of setup-terraform's wrapper in it: set terraform_wrapper to false")
	}

	var keys map[string]json.RawMessage
	decoder := json.NewDecoder(input)
	err := decoder.Decode(&keys)
	_, notJSON := errors.AsType[*json.SyntaxError](err)
	_, notAnObject := errors.AsType[*json.UnmarshalTypeError](err)
	switch {
	case limited.N == 0:
		return nil, fmt.Errorf("the input is larger than %d MiB", maxSize>>20)
	case errors.Is(err, io.EOF):
		return nil, errors.New("the input is empty")
	case errors.Is(err, io.ErrUnexpectedEOF):
		return nil, errors.New("the input's JSON is cut short")
	case notJSON:
		return nil, errors.New("the input is not JSON")
	case notAnObject:
		return nil, errNotAState
	case err != nil:
		return nil, err
	}
	if _, err := decoder.Token(); !errors.Is(err, io.EOF) {
		return nil, errors.New("more text follows the first JSON document, and a file holds one state")
	}
	return keys, nil
}
