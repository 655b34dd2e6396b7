//go:build !windows

package editor

import (
	"os/exec"
)

const defaultEditor = "vi"

// editorCommand lets the shell read the editor's command line, as git does. The
// path is passed as an argument, so the shell never reads that.
func editorCommand(editor, path string) *exec.Cmd {
	return exec.Command("/bin/sh", "-c", editor+` "$@"`, "grosstep", path)
}
