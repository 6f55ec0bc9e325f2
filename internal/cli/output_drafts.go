package cli

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"sync"
)

// drafts are the temporary files that become outputs. A signal may remove them at any time.
type drafts struct {
	mutex sync.Mutex
	files []*draft
}

// A draft lies beside its target, so that a rename can put it in place. Where the system allows, it has
// no name until then, and so not even a run that is killed leaves it behind.
type draft struct {
	*os.File
	path, target string
	named        bool
}

func (d *drafts) create(target string) (*draft, error) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	folder, _ := filepath.Split(target)
	f := &draft{path: fmt.Sprintf("%s.hypercut-%016x.tmp", folder, rand.Uint64()), target: target}
	var err error
	f.File, err = createNameless(folder + ".")
	if err != nil {
		f.named = true
		f.File, err = os.OpenFile(f.path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	}
	if err != nil {
		return nil, err
	}
	d.files = append(d.files, f)
	return f, nil
}

// commit replaces no file until all are closed, since a network's file system may report a full disk only then.
func (d *drafts) commit() error {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	for _, f := range d.files {
		if err := f.finish(); err != nil {
			return cannotWrite(f.target, err)
		}
	}
	for len(d.files) > 0 {
		f := d.files[0]
		if err := os.Rename(f.path, f.target); err != nil {
			return cannotWrite(f.target, errors.Unwrap(err))
		}
		d.files = d.files[1:]
	}
	return nil
}

func (f *draft) finish() error {
	if !f.named {
		if err := giveName(f.File, f.path); err != nil {
			return err
		}
		f.named = true
	}
	return f.Close()
}

func (f *draft) remove() {
	_ = f.Close() // what it holds is not wanted
	if f.named {
		_ = os.Remove(f.path)
	}
}

func (d *drafts) remove(f *draft) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	f.remove()
	d.files = slices.DeleteFunc(d.files, func(other *draft) bool { return other == f })
}

func (d *drafts) discard() {
	d.abandon()
	d.mutex.Unlock()
}

// abandon removes the drafts and keeps the lock, so that none appears before the process exits.
func (d *drafts) abandon() {
	d.mutex.Lock()
	for _, f := range d.files {
		f.remove()
	}
	d.files = nil
}
