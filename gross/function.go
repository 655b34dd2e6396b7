package gross

import "math"

// Each function splits x into a finite part a and an infinitesimal δ, and sums
// the Taylor series Σ f⁽ᵏ⁾(a)/k!·δᵏ as far as the order asks.

// taylor returns the first n+1 coefficients of a series.
type taylor func(n int) ([]Digit, error)

// compose sums a series in the infinitesimal delta, down to the power cut.
func compose(delta Number, cut Rat, coefficients taylor) (Number, error) {
	n := 0
	if !delta.IsZero() {
		if delta.size().Sign() >= 0 {
			return Number{}, ErrUndecided
		}
		needed := cut.Quo(delta.size()).Float64()
		if needed > MaxTerms {
			return Number{}, ErrTooLarge
		}
		n = int(max(0, needed))
	}
	c, err := coefficients(n)
	if err != nil {
		return Number{}, err
	}
	sum := c[n].Number()
	for k := n - 1; k >= 0; k-- {
		// This partial sum is yet to be multiplied by δᵏ.
		sum = sum.Mul(delta).Add(c[k].Number()).cutAt(cut.Sub(delta.size().Mul(Int(int64(k)))))
		if err := sum.Check(); err != nil {
			return Number{}, err
		}
	}
	if !delta.IsZero() {
		sum = sum.cutAt(cut)
	}
	return sum, sum.Check()
}

// expand applies the function called name, given its Taylor series around a.
func (x Number) expand(name string, order int, around func(a Digit) taylor) (Number, error) {
	if lead, ok := x.Lead(); ok && lead.Power.Sign() > 0 {
		return Number{}, undefined(name + " of an infinite number has no finite grosspowers")
	}
	a := x.Finite()
	return compose(x.Sub(a.Number()), firstUnknown(order), around(a))
}

// value returns f(a), exactly at the one rational point where f is rational.
func value(f func(float64) float64, a Digit, rationalAt int64) Digit {
	y := f(a.Float64())
	if !a.isFloat && a.rat == Int(rationalAt) {
		return Int(int64(y)).Digit()
	}
	return Float(y)
}

// oscillator is the series of the f with f″ = sign·f, from f and f′ at a point.
func oscillator(f, slope Digit, sign int64) taylor {
	return func(n int) ([]Digit, error) {
		c := []Digit{f, slope}
		for k := int64(2); k <= int64(n); k++ {
			c = append(c, c[k-2].Quo(Int(sign*k*(k-1)).Digit()))
		}
		return c, nil
	}
}

// integral is the series around a of the function with the value f there and
// the given derivative, whose own series is read off at a + ①⁻¹.
func integral(a, f Digit, derivative func(x Number, order int) (Number, error)) taylor {
	return func(n int) ([]Digit, error) {
		c := []Digit{f}
		if n == 0 {
			return c, nil
		}
		slope, err := derivative(New(Term{Digit: a}, Term{one, Int(-1)}), n)
		if err != nil {
			return nil, err
		}
		for k := range n {
			c = append(c, slope.Digit(-k).Quo(Int(int64(k+1)).Digit()))
		}
		return c, nil
	}
}

// Exp returns eˣ, cut after ①^−order.
func (x Number) Exp(order int) (Number, error) {
	return x.expand("exp", order, func(a Digit) taylor {
		return oscillator(value(math.Exp, a, 0), value(math.Exp, a, 0), 1)
	})
}

// Log returns the natural logarithm of x, cut after ①^−order.
func (x Number) Log(order int) (Number, error) {
	switch sign, decided := x.Sign(); {
	case !decided:
		return Number{}, ErrUndecided
	case sign <= 0:
		return Number{}, undefined("the logarithm of a number that is not positive")
	case !x.size().IsZero():
		return Number{}, undefined("the logarithm of an infinite or infinitesimal number has no finite grosspowers")
	}
	return x.expand("log", order, func(a Digit) taylor {
		return integral(a, value(math.Log, a, 1), one.Number().Quo)
	})
}

// Sin returns the sine of x, cut after ①^−order.
func (x Number) Sin(order int) (Number, error) {
	return x.expand("sin", order, func(a Digit) taylor {
		return oscillator(value(math.Sin, a, 0), value(math.Cos, a, 0), -1)
	})
}

// Cos returns the cosine of x, cut after ①^−order.
func (x Number) Cos(order int) (Number, error) {
	return x.expand("cos", order, func(a Digit) taylor {
		return oscillator(value(math.Cos, a, 0), value(math.Sin, a, 0).Neg(), -1)
	})
}

// Sinh returns the hyperbolic sine of x, cut after ①^−order.
func (x Number) Sinh(order int) (Number, error) {
	return x.expand("sinh", order, func(a Digit) taylor {
		return oscillator(value(math.Sinh, a, 0), value(math.Cosh, a, 0), 1)
	})
}

// Cosh returns the hyperbolic cosine of x, cut after ①^−order.
func (x Number) Cosh(order int) (Number, error) {
	return x.expand("cosh", order, func(a Digit) taylor {
		return oscillator(value(math.Cosh, a, 0), value(math.Sinh, a, 0), 1)
	})
}

// riccati is the series of the f with f′ = 1 + sign·f², from f at a point.
func riccati(f Digit, sign int64) taylor {
	return func(n int) ([]Digit, error) {
		c := []Digit{f}
		for k := range n {
			var slope Digit
			for i := 0; i <= k; i++ {
				slope = slope.Add(c[i].Mul(c[k-i]))
			}
			slope = slope.Mul(Int(sign).Digit())
			if k == 0 {
				slope = slope.Add(one)
			}
			c = append(c, slope.Quo(Int(int64(k+1)).Digit()))
		}
		return c, nil
	}
}

// Tan returns the tangent of x, cut after ①^−order.
func (x Number) Tan(order int) (Number, error) {
	return x.expand("tan", order, func(a Digit) taylor { return riccati(value(math.Tan, a, 0), 1) })
}

// Tanh returns the hyperbolic tangent of x, cut after ①^−order.
func (x Number) Tanh(order int) (Number, error) {
	return x.expand("tanh", order, func(a Digit) taylor { return riccati(value(math.Tanh, a, 0), -1) })
}

// Asin returns the arcsine of x, cut after ①^−order.
func (x Number) Asin(order int) (Number, error) {
	return x.arc("asin", order, value(math.Asin, x.Finite(), 0), one)
}

// Acos returns the arccosine of x, cut after ①^−order.
func (x Number) Acos(order int) (Number, error) {
	return x.arc("acos", order, value(math.Acos, x.Finite(), 1), one.Neg())
}

// arc expands the function with the value f and the derivative sign/√(1 − x²).
func (x Number) arc(name string, order int, f, sign Digit) (Number, error) {
	if c := x.Finite().Abs().Cmp(one); c > 0 || c == 0 && !x.IsFinite() {
		return Number{}, undefined(name + " needs a finite part strictly between -1 and 1, or exactly ±1")
	}
	return x.expand(name, order, func(a Digit) taylor {
		return integral(a, f, func(t Number, n int) (Number, error) {
			slope, err := one.Number().Sub(t.Mul(t)).Pow(Frac(-1, 2).Number(), n)
			return slope.Scale(sign), err
		})
	})
}

// Atan returns the arctangent of x, cut after ①^−order.
func (x Number) Atan(order int) (Number, error) {
	if lead, ok := x.Lead(); ok && lead.Power.Sign() > 0 {
		inverse, err := one.Number().Quo(x, order)
		if err != nil {
			return Number{}, err
		}
		rest, err := inverse.Atan(order)
		return Float(float64(lead.Digit.Sign()) * math.Pi / 2).Number().Sub(rest), err
	}
	return x.expand("atan", order, func(a Digit) taylor {
		return integral(a, value(math.Atan, a, 0), func(t Number, n int) (Number, error) {
			return one.Number().Quo(one.Number().Add(t.Mul(t)), n)
		})
	})
}

// Erf returns the error function of x, cut after ①^−order.
func (x Number) Erf(order int) (Number, error) {
	return x.expand("erf", order, func(a Digit) taylor {
		return integral(a, value(math.Erf, a, 0), func(t Number, n int) (Number, error) {
			bell, err := t.Mul(t).Neg().Exp(n)
			return bell.Scale(Float(2 / math.SqrtPi)), err
		})
	})
}
