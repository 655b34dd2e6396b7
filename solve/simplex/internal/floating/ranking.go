package floating

// ranking keeps scores, and finds the highest in a time that follows the changes since it was
// last asked. It keeps the leader of each block of scores, and looks again only at a block
// whose leader has fallen.
type ranking struct {
	scores []float64
	// By block: its highest score, or a bound on that if its leader is in doubt.
	highest []float64
	leader  []int32
}

const (
	blockSize = 64
	inDoubt   = -1
)

func newRanking(n int) ranking {
	blocks := (n + blockSize - 1) / blockSize
	return ranking{scores: make([]float64, n), highest: make([]float64, blocks), leader: make([]int32, blocks)}
}

func (r *ranking) set(k int32, score float64) {
	block := uint32(k) / blockSize
	r.scores[k] = score
	if score > r.highest[block] {
		r.highest[block], r.leader[block] = score, k
	} else if r.leader[block] == k {
		r.leader[block] = inDoubt
	}
}

// best returns where the highest score is, if any is above 0.
func (r *ranking) best() (k int, found bool) {
	top := 0.0
	for block, bound := range r.highest {
		if bound <= top {
			continue
		}
		if r.leader[block] == inDoubt {
			r.settle(block)
		}
		if r.highest[block] > top {
			k, top = int(r.leader[block]), r.highest[block]
		}
	}
	return k, top > 0
}

func (r *ranking) settle(block int) {
	first := block * blockSize
	leader, highest := first, 0.0
	for k, score := range r.scores[first:min(first+blockSize, len(r.scores))] {
		if score > highest {
			leader, highest = first+k, score
		}
	}
	r.leader[block], r.highest[block] = int32(leader), highest
}
