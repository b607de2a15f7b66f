package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

const pollInterval = 25 * time.Millisecond

// watchMemory follows the peak resident memory of a process and of its children, which the CLI
// starts and ends as it goes. It reads Linux's /proc, and reports 0 elsewhere.
func watchMemory(pid int) (stop func() (parentMB, childMB int)) {
	done, results := make(chan struct{}), make(chan [2]int)
	go func() {
		var parent, child int
		for {
			parent = max(parent, peakMB(strconv.Itoa(pid)))
			lists, _ := filepath.Glob(fmt.Sprintf("/proc/%d/task/*/children", pid)) // The pattern is valid.
			for _, list := range lists {
				for _, id := range words(list) {
					child = max(child, peakMB(id))
				}
			}
			select {
			case <-done:
				results <- [2]int{parent, child}
				return
			case <-time.After(pollInterval):
			}
		}
	}()
	return func() (int, int) {
		close(done)
		peaks := <-results
		return peaks[0], peaks[1]
	}
}

func peakMB(pid string) int {
	status := words("/proc/" + pid + "/status")
	for i, word := range status {
		if word == "VmHWM:" {
			kibibytes, _ := strconv.Atoi(status[i+1])
			return kibibytes * 1024 / 1e6
		}
	}
	return 0
}

// words returns nothing for a process that has just ended.
func words(path string) []string {
	content, _ := os.ReadFile(path)
	return strings.Fields(string(content))
}
