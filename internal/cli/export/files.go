package export

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// listFiles writes the texts of batches. They are as good as money, so only their owner can read the files.
type listFiles struct {
	dir     string
	created []string
}

func (f *listFiles) createDir() error {
	if err := os.MkdirAll(f.dir, 0o700); err != nil {
		return fmt.Errorf("cannot create the folder for --lists: %w", err)
	}
	return nil
}

func (f *listFiles) path(label string) string { return filepath.Join(f.dir, label+".txt") }

// create writes a list under the first label that neither a resource nor a file has, and returns that label.
func (f *listFiles) create(l *list, taken labels) (string, error) {
	stem := listLabel(l.texts)
	for {
		label := taken.addNumbered(stem)
		err := f.writeNew(f.path(label), strings.Join(l.texts, "\n")+"\n")
		switch {
		case err == nil:
			return label, nil
		case !errors.Is(err, fs.ErrExist):
			return "", fmt.Errorf("cannot write a list: %w", err)
		}
	}
}

func (f *listFiles) writeNew(path, content string) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return err
	}
	f.created = append(f.created, path)
	_, err = file.WriteString(content)
	return errors.Join(err, file.Close())
}

// removeAll removes the files that create wrote, and no others.
func (f *listFiles) removeAll() error {
	var errs []error
	for _, path := range f.created {
		errs = append(errs, os.Remove(path))
	}
	return errors.Join(errs...)
}
