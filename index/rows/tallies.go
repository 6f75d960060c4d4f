package rows

import (
	"cmp"
	"encoding/binary"
	"errors"
	"math"
	"slices"
	"strings"
)

// unit is one occurrence in fixed point. Sums of integers are exact, so a removal subtracts exactly what was added.
const unit = 1 << 20

// Tally is a named count in a row.
type Tally struct {
	Name string
	N    int64 // in units
}

// NewTally rounds a count to fixed point.
func NewTally(name string, count float64) Tally { return Tally{name, int64(math.Round(count * unit))} }

// Count returns the count in occurrences.
func (t Tally) Count() float64 { return float64(t.N) / unit }

// Encode sorts tallies by name and appends them to row. It adds up those of one name, and leaves out sums of zero.
//
// Each is three varints and some bytes: how much of its name it shares with the one before, the
// length of the rest, that rest, and the count in zigzag form.
func Encode(row []byte, tallies []Tally) []byte {
	slices.SortFunc(tallies, func(a, b Tally) int { return strings.Compare(a.Name, b.Name) })
	previous := ""
	for len(tallies) > 0 {
		sum := Tally{Name: tallies[0].Name}
		for ; len(tallies) > 0 && tallies[0].Name == sum.Name; tallies = tallies[1:] {
			sum.N += tallies[0].N
		}
		if sum.N == 0 {
			continue
		}
		shared := 0
		for shared < min(len(previous), len(sum.Name)) && previous[shared] == sum.Name[shared] {
			shared++
		}
		row = binary.AppendUvarint(row, uint64(shared))
		row = binary.AppendVarint(AppendString(row, sum.Name[shared:]), sum.N)
		previous = sum.Name
	}
	return row
}

// Each visits the tallies of a row in order, until visit returns false. A name is valid during the call.
func (r *Reader) Each(row []byte, visit func(name []byte, t Tally) bool) {
	name, d := make([]byte, 0, 64), Decoder{Rest: row}
	for more := true; more && len(d.Rest) > 0; {
		shared := min(d.Uint(), uint64(len(name)))
		name = append(name[:shared], d.Bytes()...)
		t := Tally{N: d.Int()}
		if d.Err != nil {
			r.Fail(d.Err)
			return
		}
		more = visit(name, t)
	}
}

// Decode returns the tallies of some rows, added up and sorted by name.
func (r *Reader) Decode(rows ...[]byte) (sums []Tally) {
	for _, row := range rows {
		before := len(sums)
		r.Each(row, func(name []byte, t Tally) bool {
			sums = append(sums, Tally{string(name), t.N})
			return true
		})
		if before > 0 && len(sums) > before {
			sums = addSorted(sums[:before], sums[before:])
		}
	}
	return sums
}

func addSorted(a, b []Tally) []Tally {
	sums := make([]Tally, 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		order := cmp.Compare(a[0].Name, b[0].Name)
		var sum Tally
		if order <= 0 {
			sum, a = a[0], a[1:]
		}
		if order >= 0 {
			sum, b = Tally{b[0].Name, sum.N + b[0].N}, b[1:]
		}
		sums = append(sums, sum)
	}
	return append(append(sums, a...), b...)
}

// Total returns the sum of some rows' tallies that have no name. Such a tally comes first, so the rest is not read.
func (r *Reader) Total(rows ...[]byte) float64 {
	var total Tally
	for _, row := range rows {
		if len(row) == 0 {
			continue
		}
		d := Decoder{Rest: row}
		if shared, name, n := d.Uint(), d.Bytes(), d.Int(); d.Err != nil {
			r.Fail(d.Err)
		} else if shared == 0 && len(name) == 0 {
			total.N += n
		}
	}
	return max(0, total.Count())
}

// AppendString appends a string's length and its bytes.
func AppendString(row []byte, s string) []byte {
	return append(binary.AppendUvarint(row, uint64(len(s))), s...)
}

var errShort = errors.New("a row of the last re-estimation is damaged: run `bilexctl verify --repair`")

// Decoder reads varints and strings from a row. After an error it returns zeros.
type Decoder struct {
	Rest []byte
	Err  error
}

// Uint reads a varint.
func (d *Decoder) Uint() uint64 {
	n, size := binary.Uvarint(d.Rest)
	if size <= 0 {
		d.Rest, d.Err = nil, errShort
		return 0
	}
	d.Rest = d.Rest[size:]
	return n
}

// Int reads a varint in zigzag form.
func (d *Decoder) Int() int64 {
	n := d.Uint()
	return int64(n>>1) ^ -int64(n&1)
}

// Len reads the length of a list whose items take a byte or more each.
func (d *Decoder) Len() int {
	n := d.Uint()
	if n > uint64(len(d.Rest)) {
		d.Rest, d.Err = nil, errShort
		return 0
	}
	return int(n)
}

// Bytes reads what AppendString wrote, without a copy.
func (d *Decoder) Bytes() []byte {
	n := d.Len()
	b := d.Rest[:n]
	d.Rest = d.Rest[n:]
	return b
}
