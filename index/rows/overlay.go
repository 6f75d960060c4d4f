package rows

import (
	"context"
	"encoding/binary"
	"maps"
	"slices"

	"bilex/index/cores"
	"bilex/storage"
)

// Table is a set of tally rows that is kept up to date as abstracts come and go. The generation's rows count the
// documents numbered below Next. The overlay's rows add the newer documents, in order, and subtract the removed ones.
type Table struct {
	Part Part
	Next uint32
}

// The overlay's rows lie after all others of their part.
const (
	overlayPrefix = "\xfe"
	countedKey    = "\xfd" // the number of the first document that the overlay has not counted yet
	inUseKey      = "\xfc" // is there once the overlay has had a row
)

// Live returns a row that changes between re-estimations. The caller must not change it.
func (r *Reader) Live(part Part, key string) []byte {
	return r.get(part, key, r.version.Load()+1)
}

// Changed invalidates the cached Live rows. Call it after each commit of such rows, or of abstracts.
func (r *Reader) Changed() { r.version.Add(1) }

// Version returns how often Changed has been called.
func (r *Reader) Version() uint64 { return r.version.Load() }

// Both returns the generation's row for a key, and the overlay's.
func (r *Reader) Both(t Table, key string) [][]byte {
	return [][]byte{r.Get(t.Part, key), r.overlayRow(t, key)}
}

func (r *Reader) overlayRow(t Table, key string) []byte {
	if r.Live(t.Part, inUseKey) == nil {
		return nil
	}
	return r.Live(t.Part, overlayPrefix+key)
}

// ScanOverlay is Scan for a table's overlay.
func (r *Reader) ScanOverlay(t Table, visit func(key string, row []byte) error) error {
	return r.Scan(t.Part, overlayPrefix, visit)
}

// Uncounted returns the number of the first document that neither a table nor its overlay has counted.
func (r *Reader) Uncounted(t Table) uint32 {
	next, _ := binary.Uvarint(r.Live(t.Part, countedKey))
	return max(t.Next, uint32(next))
}

// SetUncounted records in a batch how far a table's overlay has got.
func (t Table) SetUncounted(batch *storage.Batch, next uint32) {
	batch.PutPartRow(uint64(t.Part), countedKey, binary.AppendUvarint(nil, uint64(next)))
}

// Delta is changes to the rows of an overlay, by key.
type Delta map[string][]Tally

// Add adds a count to a row.
func (d Delta) Add(key, name string, count float64) { d[key] = append(d[key], NewTally(name, count)) }

// Include adds other changes, each times a sign.
func (d Delta) Include(other Delta, sign int64) {
	for key, tallies := range other {
		own := d[key]
		for _, t := range tallies {
			own = append(own, Tally{t.Name, sign * t.N})
		}
		d[key] = own
	}
}

// Merge puts a table's overlay rows, with changes, into a batch, and returns them by key. No other
// batch may change them before it commits.
//
// It rewrites each row and does not use Pebble's merge operator: so a look-up reads one value, and
// the name of a count that has come to zero leaves the store.
func (r *Reader) Merge(batch *storage.Batch, t Table, changes Delta) (map[string][]byte, error) {
	keys := slices.Sorted(maps.Keys(changes))
	merged, err := cores.Map(context.Background(), len(keys), func(i int) ([]byte, error) {
		row, err := r.view.PartRow(uint64(t.Part), overlayPrefix+keys[i])
		return Encode(nil, r.Decode(row, Encode(nil, changes[keys[i]]))), err
	})
	batch.PutPartRow(uint64(t.Part), inUseKey, []byte{1})
	byKey := make(map[string][]byte, len(keys))
	for i, key := range keys {
		batch.PutPartRow(uint64(t.Part), overlayPrefix+key, merged[i])
		byKey[key] = merged[i]
	}
	return byKey, err
}
