//go:build unix

package save

import (
	"io/fs"
	"os"
	"syscall"
)

// keepOwner gives f the group and the owner of the old file, each as far as the
// user may.
func keepOwner(f *os.File, old fs.FileInfo) {
	const unchanged = -1
	if stat, ok := old.Sys().(*syscall.Stat_t); ok {
		_ = f.Chown(unchanged, int(stat.Gid))
		_ = f.Chown(int(stat.Uid), unchanged)
	}
}
