// Package save writes the user's files without ever losing one: a file is
// replaced whole or not at all, and a result never lands on its own input.
package save

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// newFileMode is narrowed by the user's umask.
const newFileMode = 0o666

// File writes data to a new file beside the old one, and then renames it. The
// file keeps its permissions, and a symbolic link keeps pointing to it.
func File(path string, data []byte) error {
	err := write(path, data)
	if err == nil {
		return nil
	}
	// The user knows nothing of the temporary file that the error may name.
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err)
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

func write(path string, data []byte) error {
	old, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return replace(followLinks(path), data, nil)
	case err != nil:
		return err
	case !old.Mode().IsRegular():
		// A pipe or a device has no contents to lose, and must stay what it is.
		return os.WriteFile(path, data, newFileMode)
	}
	// A rename would get past the protection of a read-only file.
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	if err := f.Close(); err != nil {
		return err
	}
	return replace(followLinks(path), data, old)
}

// followLinks returns the file that a path stands for, which need not exist.
// The caller has ruled out a loop of links.
func followLinks(path string) string {
	for {
		target, err := os.Readlink(path)
		if err != nil {
			return path
		}
		if !filepath.IsAbs(target) {
			// Join would cancel a ".." against a folder that may itself be a link.
			folder, _ := filepath.Split(path)
			target = folder + target
		}
		path = target
	}
}

// replace puts data in the place of the old file, which is nil if there is none.
func replace(path string, data []byte, old fs.FileInfo) error {
	folder, _ := filepath.Split(path)
	temporary := folder + ".grosstep-" + rand.Text()
	f, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, newFileMode)
	if err != nil {
		return err
	}
	err = fill(f, data, old)
	if closeErr := f.Close(); err == nil {
		err = closeErr
	}
	if err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		_ = os.Remove(temporary) // the first fault is the one to report
	}
	return err
}

func fill(f *os.File, data []byte, old fs.FileInfo) error {
	if old != nil {
		keepOwner(f, old)
		if err := f.Chmod(old.Mode()); err != nil {
			return err
		}
	}
	if _, err := f.Write(data); err != nil {
		return err
	}
	return f.Sync()
}
