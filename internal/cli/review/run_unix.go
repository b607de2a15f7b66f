//go:build unix

package review

import (
	"os/exec"
	"syscall"
)

// interruptOnCancel gives the command a process group of its own. Otherwise it would get a terminal's
// Ctrl-C as well as ours, and a second interrupt makes Terraform quit without releasing the state's lock.
func interruptOnCancel(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGINT) }
}
