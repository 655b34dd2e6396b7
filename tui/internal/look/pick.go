package look

// Pick returns yes if the condition holds, and else no.
func Pick[T any](condition bool, yes, no T) T {
	if condition {
		return yes
	}
	return no
}

// WindowOn is Window that also shows a focus, unless that is negative.
func WindowOn(first, focus, size, n int) int {
	if focus >= 0 {
		first = Follow(first, focus, size)
	}
	return Window(first, size, n)
}
