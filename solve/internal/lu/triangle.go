package lu

import "slices"

// triangle is a unit triangular matrix without its diagonal, as a sparse vector for each slot.
// They share one block of memory, and one that outgrows its room moves to the end.
type triangle struct {
	block []element
	spans []span
	// filled has the slots whose vectors are not empty.
	filled bitset
}

// span is where a vector is in the block, and how far it may grow there.
type span struct{ from, to, limit int32 }

// element is an entry of a vector.
type element struct {
	slot  int32
	value float64
}

func (t *triangle) at(slot int) []element {
	s := &t.spans[slot]
	return t.block[s.from:s.to]
}

// fillTriangles sets out a matrix by its columns, and by its rows with some spare room.
func fillTriangles(columns, rows *triangle, n int, entries []entry[float64], spare int32) {
	columns.reset(n)
	rows.reset(n)
	for _, e := range entries {
		columns.spans[e.column].limit++
		rows.spans[e.row].limit++
	}
	columns.layOut(0)
	rows.layOut(spare)
	for _, e := range entries {
		columns.put(e.column, e.row, e.value)
		rows.put(e.row, e.column, e.value)
	}
}

func (t *triangle) reset(n int) {
	t.spans = zeros(t.spans, n)
	t.filled = zeros(t.filled, wordsFor(n))
}

// layOut turns the limits, which hold the numbers of entries to come, into empty spans.
func (t *triangle) layOut(spare int32) {
	at := int32(0)
	for slot, s := range t.spans {
		if s.limit > 0 {
			t.filled.add(int32(slot))
		}
		t.spans[slot] = span{at, at, at + s.limit + spare}
		at += s.limit + spare
	}
	t.block = t.block[:0]
	t.reserve(at)
}

// reserve lengthens the block, and returns the new part as an empty span.
func (t *triangle) reserve(room int32) span {
	from := int32(len(t.block))
	if int(from+room) > cap(t.block) {
		t.block = slices.Grow(t.block, int(from+room)) // to twice as much, so that it is seldom copied
	}
	t.block = t.block[:from+room]
	return span{from, from, from + room}
}

// open adds a slot with an empty vector.
func (t *triangle) open(room int) {
	t.spans = append(t.spans, t.reserve(int32(room)))
	if len(t.filled) < wordsFor(len(t.spans)) {
		t.filled = append(t.filled, 0)
	}
}

// put adds an entry to a vector that has room for it.
func (t *triangle) put(slot, index int32, value float64) {
	s := &t.spans[slot]
	t.block[s.to] = element{index, value}
	s.to++
}

// add adds an entry to a vector.
func (t *triangle) add(slot, index int32, value float64) {
	if t.spans[slot].to == t.spans[slot].limit {
		t.move(slot)
	}
	t.put(slot, index, value)
	t.filled.add(slot)
}

// move gives a vector more room.
func (t *triangle) move(slot int32) {
	const leastRoom = 6
	old := t.at(int(slot))
	s := t.reserve(int32(2*len(old) + leastRoom))
	s.to += int32(copy(t.block[s.from:], old))
	t.spans[slot] = s
}

// drop makes the sweeps pass over a vector.
func (t *triangle) drop(slot int32) { t.filled.remove(slot) }

// zeros returns n of them, in the room of a slice if it has enough.
func zeros[S ~[]T, T any](room S, n int) S {
	room = slices.Grow(room[:0], n)[:n]
	clear(room)
	return room
}
