package editor

import (
	"os"
	"os/exec"
	"syscall"
)

const defaultEditor = "notepad"

// editorCommand lets cmd read the editor's command line. The path is passed in a
// variable, so that a % in it is not expanded.
func editorCommand(editor, path string) *exec.Cmd {
	command := exec.Command("cmd")
	command.Env = append(os.Environ(), "GROSSTEP_FILE="+path)
	command.SysProcAttr = &syscall.SysProcAttr{CmdLine: `cmd /d /s /c "` + editor + ` "%GROSSTEP_FILE%""`}
	return command
}
