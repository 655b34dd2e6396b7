package simplex

import (
	"fmt"
	"runtime"
	"testing"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/internal/testkit"
)

// transport has n sources and n sinks, and five routes from each source.
func transport(n int) *problems.Model {
	const routes = 5
	rng, amount := testkit.Rand(n), problems.Limit(gross.Int(10))
	m := &problems.Model{Objectives: make([]problems.Objective, 1)}
	for i := range 2 * n {
		m.Constraints = append(m.Constraints, problems.Constraint{Name: fmt.Sprint("node", i), Lower: amount, Upper: amount})
	}
	for j := range routes * n {
		m.Variables = append(m.Variables, problems.Variable{Name: fmt.Sprint("route", j), Lower: problems.Limit(gross.Rat{})})
		m.Objectives[0].Terms = append(m.Objectives[0].Terms, problems.Term{Variable: j, Coefficient: gross.Int(1 + rng.Int64N(100))})
		for _, i := range []int{j / routes, n + (j/routes+j%routes*(1+rng.IntN(20)))%n} {
			m.Constraints[i].Terms = append(m.Constraints[i].Terms, problems.Term{Variable: j, Coefficient: gross.Int(1)})
		}
	}
	return m
}

// BenchmarkTransport reports the time of a pivot, and the memory that a finished
// run holds with its whole history.
func BenchmarkTransport(b *testing.B) {
	held := func() float64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return float64(stats.HeapAlloc) / (1 << 20)
	}
	for k, n := range []int{500, 5000, 500, 5000} {
		algorithm := []Algorithm{Primal, Dual}[k/2]
		b.Run(fmt.Sprint(algorithm, "-", 10*n, "-nonzeros"), func(b *testing.B) {
			m, before := transport(n), held()
			var r *Run
			for b.Loop() {
				r = finish(b, m, Options{Algorithm: algorithm})
			}
			b.ReportMetric(held()-before, "held-MB")
			b.ReportMetric(float64(r.Steps()), "pivots")
			b.ReportMetric(b.Elapsed().Seconds()*1e6/float64(b.N*r.Steps()), "µs/pivot")
			runtime.KeepAlive(m)
		})
	}
}
