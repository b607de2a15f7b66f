package review

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	tfjson "github.com/hashicorp/terraform-json"
)

const howToLog = "Write it with `terraform plan -json -out=tfplan > plan.log`"

var errNoLog = errors.New("it has no line of the stream of `terraform plan -json`. " + howToLog)

// ReadLog returns the errors and warnings in the stream of `terraform plan -json`.
func ReadLog(r io.Reader) ([]tfjson.Diagnostic, error) {
	text, err := readText(r)
	if err != nil {
		return nil, err
	}
	lines := bufio.NewScanner(text)
	lines.Buffer(nil, MaxInputMiB<<20)
	var diagnostics []tfjson.Diagnostic
	isLog := false
	for number := 1; lines.Scan(); number++ {
		line := bytes.TrimSpace(lines.Bytes())
		// A wrapper, or standard error, may add lines of its own.
		if !bytes.HasPrefix(line, []byte("{")) {
			continue
		}
		var message struct {
			Level      present            `json:"@level"`
			Diagnostic *tfjson.Diagnostic `json:"diagnostic"`
		}
		// The decoder's error could quote a secret.
		if json.Unmarshal(line, &message) != nil {
			return nil, fmt.Errorf("line %d is cut short or is not JSON, so a warning could be missed. %s", number, howToLog)
		}
		isLog = isLog || bool(message.Level)
		if message.Diagnostic != nil {
			diagnostics = append(diagnostics, *message.Diagnostic)
		}
	}
	if err := lines.Err(); err != nil {
		return nil, fmt.Errorf("cannot read the input: %w", err)
	}
	if !isLog {
		return nil, errNoLog
	}
	return diagnostics, nil
}

func isError(d tfjson.Diagnostic) bool { return d.Severity == tfjson.DiagnosticSeverityError }
