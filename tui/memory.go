package tui

import (
	"os"
	"runtime"
	"runtime/debug"
)

// delayCollection lets the heap grow to 64 MB before garbage is first collected, in the place of
// Go's 4 MB. Most commands end before that, and would spend a tenth of their time on it.
func delayCollection() {
	const firstPercent = 1600
	if os.Getenv("GOGC") != "" {
		return
	}
	usual := debug.SetGCPercent(firstPercent)
	runtime.AddCleanup(new(*int), func(percent int) { debug.SetGCPercent(percent) }, usual)
}
