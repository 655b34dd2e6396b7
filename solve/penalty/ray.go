package penalty

import (
	"slices"

	"github.com/grosstep/grosstep/gross"
)

// hasRay reports whether a quadratic program falls without limit from any feasible point, along
// the x part of a null vector of its equations. The slope may be too slight for floats to see, as
// that of (x − y − 1)² + 10⁻⁹x is.
func (p *program) hasRay(s *linearSystem) bool {
	n := len(p.start)
	return slices.ContainsFunc(s.null, func(v []gross.Rat) bool {
		// The right side begins with −∇f(0), so this is the rate at which f falls along v.
		fall := dot(s.rhs[:n], v[:n])
		if fall.IsZero() {
			return false
		}
		ray := make([]gross.Rat, n)
		for j := range ray {
			ray[j] = v[j].Mul(fall)
		}
		return s.keepsGradient(ray) && !slices.ContainsFunc(p.constraints, func(c Constraint) bool { return c.bars(ray) })
	})
}

// keepsGradient reports whether ∇²f·d = 0, so that the slope along d is the same everywhere.
func (s *linearSystem) keepsGradient(d []gross.Rat) bool {
	n := len(d)
	return !slices.ContainsFunc(s.k[:n], func(row []gross.Rat) bool { return !dot(row[:n], d).IsZero() })
}

// bars reports whether a linear constraint is violated somewhere along a ray.
func (c Constraint) bars(ray []gross.Rat) bool {
	var rate gross.Rat
	c.atOrigin(len(ray)).Gradient(func(j int, partial gross.Number) {
		coefficient, _ := partial.Finite().Rat()
		rate = rate.Add(coefficient.Mul(ray[j]))
	})
	if c.Equality {
		return !rate.IsZero()
	}
	return rate.Mul(gross.Int(c.sign)).Sign() > 0
}
