package review

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// MaxInputMiB limits a plan's JSON and a log. That is room for a dozen of the largest batches.
const MaxInputMiB = 512

// readText reads all of r before anything is parsed, so that endless input is refused quickly.
// It returns UTF-8 without a byte order mark, also from the UTF-16 that Windows PowerShell's > writes.
func readText(r io.Reader) (*bufio.Reader, error) {
	// Separate chunks need no copying as the input grows, and each is freed once it has been parsed.
	var chunks []io.Reader
	for {
		chunk, err := io.ReadAll(io.LimitReader(r, 1<<20))
		if err != nil {
			return nil, fmt.Errorf("cannot read the input: %w", err)
		}
		if len(chunk) == 0 {
			break
		}
		if len(chunks) == MaxInputMiB {
			return nil, fmt.Errorf("the input is over the limit of %d MiB. Check where it comes from or, if it is a real plan, split the configuration", MaxInputMiB)
		}
		chunks = append(chunks, bytes.NewReader(chunk))
	}
	raw := bufio.NewReader(io.MultiReader(chunks...))
	withoutMark := transform.Transformer(transform.Nop)
	if startsWith(raw, "{\x00") {
		withoutMark = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewDecoder()
	}
	return bufio.NewReader(transform.NewReader(raw, unicode.BOMOverride(withoutMark))), nil
}

func startsWith(r *bufio.Reader, prefix string) bool {
	start, _ := r.Peek(len(prefix)) // A shorter input does not start with it.
	return string(start) == prefix
}

// ErrEmpty is the error for an input with nothing in it, as when `terraform show` had no plan to show.
var ErrEmpty = errors.New("the input is empty")
