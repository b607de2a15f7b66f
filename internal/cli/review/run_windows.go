package review

import "os/exec"

// interruptOnCancel only waits, since the console sends Ctrl-C to the command too.
func interruptOnCancel(cmd *exec.Cmd) {
	cmd.Cancel = func() error { return nil }
}
