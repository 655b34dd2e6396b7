package report

// Convention is how a textbook writes the cost row of a tableau. In each, the row obeys
// the row operations. The zero value is the paper's: c − z, below the other rows.
type Convention struct {
	// Negated gives z − c, with the objective on the right. Otherwise the row holds the
	// reduced costs c − z, and minus the objective.
	Negated bool
	OnTop   bool
}

// Conventions lists them all.
var Conventions = []Convention{{}, {Negated: true}, {Negated: true, OnTop: true}, {OnTop: true}}

// Label returns the name of the row, for an objective with a letter.
func (c Convention) Label(letter string) string {
	if c.Negated {
		return letter + " − c"
	}
	return "c − " + letter
}

// Flags returns those that ask for c on a command line.
func (c Convention) Flags() (flags []string) {
	if c.Negated {
		flags = append(flags, "--cost-row", "z-c")
	}
	if c.OnTop {
		flags = append(flags, "--cost-on-top")
	}
	return flags
}
