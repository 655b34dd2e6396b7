package lu

import (
	"math"
	"math/bits"
	"slices"
)

// bitset is a set of slots.
type bitset []uint64

const wordBits = 64

func wordsFor(slots int) int { return (slots + wordBits - 1) / wordBits }

func (b bitset) add(slot int32)    { b[uint32(slot)/wordBits] |= 1 << (uint32(slot) % wordBits) }
func (b bitset) remove(slot int32) { b[uint32(slot)/wordBits] &^= 1 << (uint32(slot) % wordBits) }

// workspace is a vector on its way through the factors. It is all zero between solves.
//
// Most solves of a large LP touch few slots. Those are marked, so that a sweep passes over 64
// others at a time, and still meets them in their order. Once marking has cost about as much
// as a look at every slot, all count as marked.
type workspace struct {
	values []float64
	marked bitset
	// credit is how many more marks may be set one by one. It is negative once all are set.
	credit int
	list   []int32
}

func (w *workspace) resize(slots int) {
	w.values = slices.Grow(w.values[:0], slots)[:slots]
	w.marked = slices.Grow(w.marked[:0], wordsFor(slots))[:wordsFor(slots)]
	w.credit = slots
}

func (w *workspace) isDense() bool { return w.credit < 0 }

func (w *workspace) add(slot int32, v float64) {
	w.values[slot] += v
	w.marked.add(slot)
}

// expect begins a solve that is like one with so many nonzeros.
func (w *workspace) expect(nonzeros int) {
	const marksForEach = 10
	w.spend(marksForEach * nonzeros)
}

func (w *workspace) spend(marks int) {
	w.credit -= marks
	if w.isDense() {
		for word := range w.marked {
			w.marked[word] = math.MaxUint64
		}
	}
}

// subtract takes away factor·v, and marks its slots if that is still done.
func (w *workspace) subtract(v []element, factor float64) {
	values, marked := w.values, w.marked
	if w.isDense() {
		subtractElements(values, v, factor)
		return
	}
	for _, e := range v {
		values[e.slot] -= factor * e.value
		marked.add(e.slot)
	}
	w.spend(len(v))
}

func subtractElements(values []float64, v []element, factor float64) {
	for _, e := range v {
		values[e.slot] -= factor * e.value
	}
}

// eliminate takes away a slot's value times its vector.
func (w *workspace) eliminate(t *triangle, slot int) {
	v := w.values[slot]
	if isNotable(v) {
		w.subtract(t.at(slot), v)
	}
}

// sweepForward solves with a triangle whose vectors lie in later slots than their own.
func (w *workspace) sweepForward(t *triangle) {
	for word, ahead := range t.filled {
		if w.isDense() {
			t.sweepWordForward(w.values, word)
			continue
		}
		for ahead&w.marked[word] != 0 {
			bit := bits.TrailingZeros64(ahead & w.marked[word])
			ahead &^= 2<<uint(bit) - 1
			w.eliminate(t, word*wordBits+bit)
		}
	}
}

// sweepBackward solves with a triangle whose vectors lie in earlier slots than their own.
func (w *workspace) sweepBackward(t *triangle) {
	for word := len(t.filled) - 1; word >= 0; word-- {
		if w.isDense() {
			t.sweepWordBackward(w.values, word)
			continue
		}
		for ahead := t.filled[word]; ahead&w.marked[word] != 0; {
			bit := bits.Len64(ahead&w.marked[word]) - 1
			ahead &= 1<<uint(bit) - 1
			w.eliminate(t, word*wordBits+bit)
		}
	}
}

// sweepWordForward is a part of a sweep that keeps no marks.
func (t *triangle) sweepWordForward(values []float64, word int) {
	for ahead := t.filled[word]; ahead != 0; ahead &= ahead - 1 {
		slot := word*wordBits + bits.TrailingZeros64(ahead)
		if isNotable(values[slot]) {
			subtractElements(values, t.at(slot), values[slot])
		}
	}
}

func (t *triangle) sweepWordBackward(values []float64, word int) {
	for ahead := bits.Reverse64(t.filled[word]); ahead != 0; ahead &= ahead - 1 {
		slot := (word+1)*wordBits - 1 - bits.TrailingZeros64(ahead)
		if isNotable(values[slot]) {
			subtractElements(values, t.at(slot), values[slot])
		}
	}
}

func isNotable(v float64) bool { return v*v > negligible*negligible }

// nonzeros returns the slots whose values are not negligible, in their order. The list holds
// until the next call.
func (w *workspace) nonzeros() []int32 {
	w.list = slices.Grow(w.list[:0], len(w.values))
	list, count := w.list[:len(w.values)], 0
	// Every slot is written to the list, but only a nonzero stays. That spares the processor
	// a branch that it cannot predict.
	if w.isDense() {
		for slot, v := range w.values {
			list[count] = int32(slot)
			count += oneIfNotable(v)
		}
		return list[:count]
	}
	for word, ahead := range w.marked {
		for ; ahead != 0; ahead &= ahead - 1 {
			slot := word*wordBits + bits.TrailingZeros64(ahead)
			list[count] = int32(slot)
			count += oneIfNotable(w.values[slot])
		}
	}
	return list[:count]
}

func oneIfNotable(v float64) int {
	if isNotable(v) {
		return 1
	}
	return 0
}

// collect copies the nonzeros.
func (w *workspace) collect(v *Sparse[float64]) {
	v.Index = append(v.Index[:0], w.nonzeros()...)
	v.Value = slices.Grow(v.Value[:0], len(v.Index))[:len(v.Index)]
	for k, slot := range v.Index {
		v.Value[k] = w.values[slot]
	}
}

func (w *workspace) clear() {
	if w.isDense() {
		clear(w.values)
	} else {
		for word, ahead := range w.marked {
			for ; ahead != 0; ahead &= ahead - 1 {
				w.values[word*wordBits+bits.TrailingZeros64(ahead)] = 0
			}
		}
	}
	clear(w.marked)
	w.credit = len(w.values)
}
