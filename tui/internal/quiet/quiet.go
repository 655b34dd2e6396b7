// Package quiet keeps bubbletea from asking the terminal for its background
// colour when it is imported. A terminal that does not answer would stall every
// command for five seconds, and grosstep's colours suit any background.
//
// Go initializes packages in the order of their import paths, each as soon as
// its imports are ready. This one imports only os, so it runs before bubbletea,
// which also needs os/signal.
package quiet

import "os"

var term, wasSet = os.LookupEnv("TERM")

func init() { _ = os.Setenv("TERM", "dumb") }

// Restore puts the terminal's name back. Call it first thing in main.
func Restore() {
	if wasSet {
		_ = os.Setenv("TERM", term)
	} else {
		_ = os.Unsetenv("TERM")
	}
}
