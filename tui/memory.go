package tui

import (
	"os"
	"runtime"
	"runtime/debug"
	"slices"
)

// prepareHeap suits the heap to commands that end within a second. Collecting garbage would take
// a tenth of their time, and on a model of some size the first touch of each page a fifth.
func prepareHeap(args []string) {
	const firstPercent = 1600 // the first collection comes at 64 MB, in the place of 4
	if os.Getenv("GOGC") != "" {
		return
	}
	usual := debug.SetGCPercent(firstPercent)
	go func() {
		if slices.ContainsFunc(args, isSizeableFile) {
			askForLargePages()
		}
		runtime.AddCleanup(new(*int), func(percent int) { debug.SetGCPercent(percent) }, usual)
	}()
}

func isSizeableFile(path string) bool {
	const leastBytes = 50_000
	info, err := os.Stat(path)
	return err == nil && info.Size() >= leastBytes
}
