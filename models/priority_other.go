//go:build !linux

package models

func lowerPriority() {}

func hasLowPriority() bool { return false }
