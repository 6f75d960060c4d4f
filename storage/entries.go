package storage

import (
	"bufio"
	"io"
	"reflect"
)

// The analysed entries of a resource are stored under an edition, which names what they were made
// from. Those of another edition count as absent: release 1.0.0 replaces a resource and leaves them.
func entriesOf(resource, edition string) key { return keyOf(entriesKey).name(resource).name(edition) }

// PutEntries stores what entries points to, in place of any that the resource has.
func (b *Batch) PutEntries(resource, edition string, entries any) {
	b.deleteAll(keyOf(entriesKey).name(resource))
	b.setChunks(entriesOf(resource, edition), func(chunks io.Writer) error {
		w := bufio.NewWriter(chunks)
		encodePart(w, reflect.ValueOf(entries).Elem())
		return w.Flush()
	})
}

// HasEntries reports whether PutEntries has stored that edition.
func (v View) HasEntries(resource, edition string) (bool, error) {
	return v.get(entriesOf(resource, edition).u32(0), func([]byte) error { return nil })
}

// Entries reads what PutEntries stored through a pointer, and leaves into alone if there is nothing.
func (v View) Entries(resource, edition string, into any) error {
	if stored, err := v.HasEntries(resource, edition); !stored || err != nil {
		return err
	}
	k := entriesOf(resource, edition)
	d := partDecoder{r: bufio.NewReader(v.chunks(k))}
	d.decode(reflect.ValueOf(into).Elem())
	return damaged(k, d.err)
}
