//go:build !linux

package cores

func lowerPriority() {}

func hasLowPriority() bool { return false }
