package export

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
	"terraform-provider-promo/internal/provider/planning"
	"terraform-provider-promo/internal/provider/values"
)

// writer collects the configuration, so that a failure prints none of it.
type writer struct {
	*Export
	out   bytes.Buffer
	files *listFiles
	// addresses are those of the resources that a block can refer to, by kind and id.
	addresses map[*kind.Kind]map[string]hcl.Traversal
}

// Write writes the configuration and its lists, or none of them. It returns notes for whoever runs it.
func (e *Export) Write(out io.Writer) (notes []string, _ error) {
	w := &writer{Export: e, files: &listFiles{dir: e.options.ListDir}, addresses: map[*kind.Kind]map[string]hcl.Traversal{}}
	if err := w.write(out); err != nil {
		return nil, errors.Join(err, w.files.removeAll())
	}
	return e.notes, nil
}

func (w *writer) write(out io.Writer) error {
	if w.options.ListDir != "" {
		if err := w.files.createDir(); err != nil {
			return err
		}
	}
	for _, s := range w.sections {
		if err := w.writeSection(s); err != nil {
			return err
		}
	}
	_, err := out.Write(bytes.TrimPrefix(w.out.Bytes(), []byte("\n")))
	return err
}

func (w *writer) writeSection(s *section) error {
	k := s.kind
	w.addresses[k] = managedAddresses(s)
	var lists []*list
	singles := s.items
	if w.options.ListDir != "" && k.IsCode() {
		lists, singles = w.group(s)
	}

	if len(s.items) > 0 {
		w.writeMissingTerms(k, len(lists) > 0)
	}

	var listed, imported int64
	taken := newLabels(w.options.State.Labels(batchType(k)))
	for _, l := range lists {
		label, err := w.files.create(l, taken)
		if err != nil {
			return err
		}
		writeBatch(&w.out, k, label, w.files.path(label), l.template, w.addresses[k.Parent])
		listed += int64(len(l.texts))
	}
	for _, it := range singles {
		if problem := problemOf(k, it.record); problem != "" {
			note := fmt.Sprintf("Left out the %s %q, which the provider could not manage: %s", k.Noun, it.record.ID, problem)
			w.notes = append(w.notes, note)
			writeComment(&w.out, note)
			continue
		}
		writeImport(&w.out, k, it, w.addresses[k.Parent])
		w.addresses[k][it.record.ID] = traversal(k.Name, it.label)
		imported++
	}

	w.notes = append(w.notes, "Exported "+promo.Plural(listed+imported, k.Noun)+".")
	if len(lists) > 0 {
		w.notes = append(w.notes, fmt.Sprintf("%d of them are in %s under %s. Whoever can read those files can redeem the codes.",
			listed, promo.Plural(int64(len(lists)), "list"), w.options.ListDir))
	}
	return nil
}

// writeMissingTerms says which terms the blocks lack, because the platform never returns them.
func (w *writer) writeMissingTerms(k *kind.Kind, hasLists bool) {
	missing := k.WriteOnlyTerms()
	if len(missing) == 0 {
		return
	}
	lines := []string{
		fmt.Sprintf("%s never returns %s, so they are missing here and drift in them cannot be seen.", k.Platform, missing),
		fmt.Sprintf("A %s keeps its own until you set %s.", k.Noun, missing),
	}
	if hasLists {
		lines = append(lines, "The codes of one batch may differ in them. Setting them on the batch gives all the same.")
	}
	writeComment(&w.out, lines...)
}

// managedAddresses returns the addresses of the parents that the root module has already. A code refers to any other by its id.
func managedAddresses(s *section) map[string]hcl.Traversal {
	addresses := map[string]hcl.Traversal{}
	if s.kind.IsCode() {
		return addresses
	}
	for id, owner := range s.owners {
		address, diagnostics := hclsyntax.ParseTraversalAbs([]byte(owner.Address), "", hcl.InitialPos)
		if owner.InRoot && !owner.Deposed && !diagnostics.HasErrors() {
			addresses[id] = address
		}
	}
	return addresses
}

// problemOf says why the provider would refuse a record's terms, or returns "".
func problemOf(k *kind.Kind, r *promo.Record) string {
	if r.Unsupported != "" {
		return r.Unsupported + "."
	}
	_, findings := planning.Validate(k, values.Terms(&r.Terms, k.Terms()))
	return firstError(findings).Detail
}

// firstError returns the zero value if there is none.
func firstError(findings promo.Findings) promo.Finding {
	for _, finding := range findings {
		if !finding.Warning {
			return finding
		}
	}
	return promo.Finding{}
}
