package save

import (
	"errors"
	"os"
	"path/filepath"
)

// Spare writes data to a file with a new name, in the current folder if it can
// and among the temporary files if not. The pattern is that of [os.CreateTemp].
func Spare(pattern string, data []byte) (path string, err error) {
	path, err = spareIn(".", pattern, data)
	if err != nil {
		return Temporary(pattern, data)
	}
	return filepath.Clean(path), nil
}

// Temporary writes data to a new temporary file.
func Temporary(pattern string, data []byte) (path string, err error) {
	return spareIn(os.TempDir(), pattern, data)
}

func spareIn(folder, pattern string, data []byte) (string, error) {
	f, err := os.CreateTemp(folder, pattern)
	if err != nil {
		return "", err
	}
	_, err = f.Write(data)
	err = errors.Join(err, f.Close())
	if err != nil {
		return "", errors.Join(err, os.Remove(f.Name()))
	}
	return f.Name(), nil
}
