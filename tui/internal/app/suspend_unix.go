//go:build !windows

package app

import (
	"os/signal"

	"golang.org/x/sys/unix"
)

// canSuspend reports whether a shell with job control is there to resume the
// program. Without one, the program is in its session's first process group, the
// system discards the stop signal, and bubbletea would wait for ever.
func canSuspend() bool {
	session, sessionErr := unix.Getsid(0)
	group, groupErr := unix.Getpgid(0)
	return sessionErr == nil && groupErr == nil && group != session && !signal.Ignored(unix.SIGTSTP)
}
