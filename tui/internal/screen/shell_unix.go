//go:build !windows

package screen

import (
	"os/exec"
	"os/signal"

	"golang.org/x/sys/unix"
)

const defaultEditor = "vi"

// editorCommand lets the shell read the editor's command line, as git does. The
// path is passed as an argument, so the shell never reads that.
func editorCommand(editor, path string) *exec.Cmd {
	return exec.Command("/bin/sh", "-c", editor+` "$@"`, "grosstep", path)
}

// canSuspend reports whether a shell with job control is there to resume the
// program. Without one, the program is in its session's first process group, the
// system discards the stop signal, and bubbletea would wait for ever.
func canSuspend() bool {
	session, sessionErr := unix.Getsid(0)
	group, groupErr := unix.Getpgid(0)
	return sessionErr == nil && groupErr == nil && group != session && !signal.Ignored(unix.SIGTSTP)
}
