package problems

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
)

var dresses = flag.Int("dresses", 4000, "the number of random LPs that are read in random spellings")

// tailor writes one random LP in one random combination of spellings.
type tailor struct {
	*rand.Rand
	costs     []int
	rows      [][]int // each ends in its right-hand side
	relations []string
	maximize  bool
	lastFree  bool
	style     map[string]string // what has been picked, by the list that it came from
}

func newTailor(seed uint64) *tailor {
	d := &tailor{Rand: rand.New(rand.NewPCG(seed, 12)), style: map[string]string{}}
	n := 2 + d.IntN(3)
	coefficients := func() []int {
		row := make([]int, n)
		for j := range row {
			row[j] = []int{1, 1, 2, 3, 5, 12, 250, -1, -4}[d.IntN(9)]
		}
		return row
	}
	d.costs, d.maximize, d.lastFree = coefficients(), d.IntN(2) == 0, d.IntN(4) == 0
	for range 2 + d.IntN(3) {
		row := coefficients()
		limits := []int{0, 1, 2, 19, 300, 1900, 24000, -6}
		if len(d.rows) > 0 && d.IntN(3) == 0 {
			row[d.IntN(n)] = 0
			limits = limits[1:] // x <= 0 is a row or a sign, as it has a name or not
		}
		d.rows = append(d.rows, append(row, limits[d.IntN(len(limits))]))
		d.relations = append(d.relations, []string{"<=", "<=", ">=", "="}[d.IntN(4)])
	}
	return d
}

// pick chooses from a list, and keeps to its choice. The first, plain item is
// the most likely, and the only one when the tailor has no dice.
func (d *tailor) pick(list string) string {
	items := strings.Split(list, "|")
	if _, picked := d.style[list]; !picked {
		d.style[list] = items[0]
		if d.Rand != nil && d.IntN(3) > 0 {
			d.style[list] = items[d.IntN(len(items))]
		}
	}
	return d.style[list]
}

// crops name the variables in words, in the order of x1 to x4.
var crops = []string{"barley", "corn", "oats", "wheat"}

const variableStyles = "x#|X#|x_#|x_{#}|x(#)|x[#]|𝑥#|word|WORD"

func (d *tailor) hasWords() bool { return strings.EqualFold(d.pick(variableStyles), "word") }

func (d *tailor) variable(index string) string {
	style := d.pick(variableStyles)
	j, err := strconv.Atoi(index)
	switch {
	case err == nil && style == "word":
		return crops[j-1]
	case err == nil && style == "WORD":
		return strings.ToUpper(crops[j-1])
	}
	return strings.ReplaceAll(style, "#", index)
}

func withoutCrops(text string) string {
	for j, crop := range crops {
		name := "x" + strconv.Itoa(j+1)
		text = strings.NewReplacer(crop, name, strings.ToUpper(crop), name).Replace(text)
	}
	return text
}

func (d *tailor) number(value int) string {
	text := strconv.Itoa(value)
	if value >= 1000 {
		text = text[:len(text)-3] + d.pick("|,| ") + text[len(text)-3:]
	}
	return text
}

func (d *tailor) sum(coefficients []int, money string) string {
	var b strings.Builder
	for j, c := range coefficients {
		switch {
		case c == 0:
			continue
		case c < 0 && b.Len() == 0:
			b.WriteString(d.pick("-|−|–"))
		case c < 0:
			b.WriteString(d.pick(" |") + d.pick("-|−|–") + d.pick(" |"))
		case b.Len() > 0:
			b.WriteString(d.pick(" |") + "+" + d.pick(" |"))
		}
		if size := max(c, -c); size != 1 {
			b.WriteString(money + d.number(size) + d.pick(`| |*|·| \cdot `))
		}
		b.WriteString(d.variable(strconv.Itoa(j + 1)))
	}
	return b.String()
}

func (d *tailor) relation(plain string) string {
	forms := map[string]string{"<=": `<=|≤|⩽|=<|< =|\le `, ">=": `>=|≥|⩾|=>|> =|\geq `, "=": "=|=="}
	return d.pick(" |") + d.pick(forms[plain]) + d.pick(" |")
}

func (d *tailor) objective() string {
	sense := d.pick("max|Max|Maximize|MAXIMISE|Max.")
	if !d.maximize {
		sense = strings.NewReplacer("ax", "in", "AX", "IN").Replace(sense)
	}
	return strings.NewReplacer("S", sense, "F", d.sum(d.costs, d.pick("|$|Rs "))).Replace(
		d.pick("S F|S Z = F|S: F|S profit = F|Objective: S z = F|Z = F → S|S F (profit)|S\nF|(P) S F,|1. S Z = F"))
}

func (d *tailor) row(i int) string {
	n := len(d.costs)
	plain := d.sum(d.rows[i][:n], "") + d.relation(d.relations[i]) + d.number(d.rows[i][n])
	return strings.NewReplacer("@", plain, "#", strconv.Itoa(i+1), "?", []string{"labour", "wood", "raw material", "Machine A"}[i]).Replace(
		d.pick("@|(#) @|#. @|#) @|• @|- @|* @|?: @|(?) @|? @|C#: @|$@$") +
			d.pick("|,| (#)| ... (#)| (?)| [?]| hours| kg per day| ?| // ?| Constraint #| → ?"))
}

func (d *tailor) signs() string {
	n := len(d.costs)
	last := d.variable(strconv.Itoa(n))
	free := ""
	if d.lastFree {
		free, n = d.pick("\n|, | and |; ")+last+d.pick(" free| urs| unrestricted in sign| ∈ R"), n-1
	}
	var names, indices []string
	for j := range n {
		indices = append(indices, strconv.Itoa(j+1))
		names = append(names, d.variable(indices[j]))
	}
	zero := d.relation(">=") + "0"
	styles := "LISTZERO|EACH|all variablesZERO|LIST are nonnegative|and LISTZERO|Non-negativity: LISTZERO"
	if !d.hasWords() {
		styles += "|ENDSZERO|XIZERO|xZERO|XIZERO for all i|XIZERO (i = VALUES)"
	}
	return strings.NewReplacer(
		"LIST", strings.Join(names, d.pick(", |,| and | ")), "EACH", strings.Join(names, zero+d.pick(", |\n|   "))+zero,
		"ENDS", names[0]+", ..., "+names[n-1], "XI", d.variable("i"), "VALUES", strings.Join(indices, ","), "ZERO", zero,
	).Replace(d.pick(styles)) + free + d.pick("|.")
}

func (d *tailor) text() string {
	lines := []string{d.pick("|Consider the following problem:\n|Exercise 4\n") + d.objective(),
		d.pick("subject to|s.t.|Subject to:|ST|Constraints:|such that")}
	for i := range d.rows {
		lines = append(lines, d.row(i))
	}
	bullet := ""
	if strings.HasPrefix(lines[2], "- ") {
		bullet = "- "
	}
	separator := d.pick("\n|\r\n|\n\n|; |, | ")
	// Comments, and bullets that are also operators, need their line breaks.
	if strings.Contains(lines[2], "//") || bullet != "" || strings.HasPrefix(lines[2], "* ") {
		separator = "\n"
	}
	return strings.Join(append(lines, bullet+d.signs()), separator) + d.pick("|||\nEND")
}

// A misreading that nothing points out is the one result that must not occur.
// The floor on right readings keeps a reader that refuses all from passing.
func TestDressedProblemsAreNeverMisreadInSilence(t *testing.T) {
	right := 0
	for seed := range *dresses {
		d := newTailor(uint64(seed))
		text := d.text()
		d.Rand, d.style = nil, map[string]string{}
		want := essence(mustRead(t, "a.opt", d.text()))
		m, err := Read("a.opt", strings.NewReader(text))
		switch {
		case err == nil && withoutCrops(essence(m)) == want:
			right++
		case err == nil && m.Warnings == nil:
			t.Errorf("seed %d:\n%s\n got %s\nwant %s", seed, text, essence(m), want)
		case testing.Verbose() && err != nil:
			fmt.Printf("REFUSED %q\n   %v\n", text, err)
		case testing.Verbose():
			fmt.Printf("TOLD %q\n   %v\n   %v\n   %q\n", text, essence(m), want, m.Warnings)
		}
	}
	t.Logf("%d of %d are read right", right, *dresses)
	if right < *dresses*9/10 {
		t.Errorf("only %d of %d are read right", right, *dresses)
	}
}

// awkwardNames are words that tidying knows, or that look like its furniture.
var awkwardNames = strings.Fields(`hours units kg t g m a A b I II O o M i j n xi xj x x1 x11 C1 R2 R Z N Rs usd all free int
	bin integer binary positive value total variables rest other each to in is of for the let if or zero million percent
	times problem method start basis end objective constraints dual st s max_load Min_1 minutes then sum answer e E with per`)

// A sound model must keep its literal reading whatever its variables are called:
// it must be the model that it is under plain names.
func TestAwkwardNamesStayVariables(t *testing.T) {
	for seed := range *dresses {
		rng := rand.New(rand.NewPCG(uint64(seed), 13))
		pick := func(list string) string { items := strings.Split(list, "|"); return items[rng.IntN(len(items))] }
		term := func(j int) string { return pick("|2 |3 |1/2 |4*") + fmt.Sprintf("v%d_", j) }
		sum := func() string {
			order := rng.Perm(3)
			return pick("|-") + term(order[0]) + pick(" + | - | +\n  |\n  + ") + term(order[1]) + pick(" + | - ") + term(order[2])
		}
		text := pick("max |minimize ") + sum() + pick("\n|\nsubject to\n") + "c: " + sum() + " <= 9\n"
		for range 2 {
			text += pick(sum()+" >= 1|"+term(0)+" <= "+term(1)+"|v2_ <= 5|v1_ = 2 v2_|1 <= v0_ <= 4|7 >= "+sum()) + "\n"
		}
		text += pick("v0_, v1_, v2_ >= 0|v0_ >= 0, v1_ >= 0\nv2_ free|v1_, v2_ >= 0")
		order := rng.Perm(len(awkwardNames))
		rename := strings.NewReplacer("v0_", awkwardNames[order[0]], "v1_", awkwardNames[order[1]], "v2_", awkwardNames[order[2]])
		m, err := Read("a.opt", strings.NewReader(rename.Replace(text)))
		if err != nil {
			t.Errorf("%q: %v", rename.Replace(text), err)
			continue
		}
		got, want := strings.Fields(strings.ReplaceAll(dump(m), ";", "")), strings.Fields(rename.Replace(strings.ReplaceAll(dump(mustRead(t, "a.opt", text)), ";", "")))
		slices.Sort(got)
		slices.Sort(want)
		if !slices.Equal(got, want) {
			t.Errorf("%q is read as\n%s", rename.Replace(text), dump(m))
		}
	}
}
