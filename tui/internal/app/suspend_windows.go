package app

func canSuspend() bool { return false }
