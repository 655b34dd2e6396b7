package tui

import (
	"runtime"
	"syscall"
)

// askForLargePages marks a block for pages of 2 MB, and hands it back to the heap untouched.
func askForLargePages() {
	const size = 32 << 20
	if syscall.Madvise(make([]byte, size), syscall.MADV_HUGEPAGE) == nil {
		runtime.GC()
	}
}
