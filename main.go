// Grosstep steps through optimization with grossone. See README.md.
package main

import (
	"os"

	"github.com/grosstep/grosstep/tui"
)

func main() { os.Exit(tui.Main()) }
