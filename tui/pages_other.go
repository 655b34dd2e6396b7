//go:build !linux

package tui

func askForLargePages() {}
