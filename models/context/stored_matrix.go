package context

import (
	"encoding/binary"
	"fmt"
	"unsafe"

	"bilex/index/corpus"
	"bilex/index/rows"
	"bilex/index/sparse"
)

// Table is a matrix that is in memory while it is fitted, and is then read from the store by row.
//
// A row's key is the table's name and the row's number. Its value is the cells as they lie in memory.
type Table struct {
	Fitted sparse.Matrix // once it is stored, only the ends of its rows
	Part   rows.Part
	Name   string
}

const cellBytes = int(unsafe.Sizeof(sparse.Cell{}))

// Len returns the number of rows.
func (t *Table) Len() int { return t.Fitted.Len() }

func (t *Table) key(id uint32) string {
	return string(binary.BigEndian.AppendUint32([]byte(t.Name), id))
}

// Row returns a row, which the caller must not change.
func (t *Table) Row(store *corpus.Store, id uint32) []sparse.Cell {
	if t.Part == 0 {
		return t.Fitted.At(id)
	}
	cells := int(t.Fitted.Ends[id] - t.Fitted.Start(id))
	if cells == 0 {
		return nil
	}
	row := store.Rows.Get(t.Part, t.key(id))
	if len(row) != cells*cellBytes {
		store.Rows.Fail(fmt.Errorf(
			"row %d of the context model's table %q has %d bytes, not %d: run `bilexctl reestimate`",
			id, t.Name, len(row), cells*cellBytes))
		return nil
	}
	return unsafe.Slice((*sparse.Cell)(unsafe.Pointer(unsafe.SliceData(row))), cells)
}

// Multiply adds v times the table to sums.
func (t *Table) Multiply(store *corpus.Store, v []sparse.Cell, sums *sparse.Accumulator) {
	for _, c := range v {
		sums.AddScaled(t.Row(store, c.ID), c.Value)
	}
}

func (t *Table) moveToRows(w *rows.Writer, name string) {
	t.Part, t.Name = w.Part, name
	for id := range uint32(t.Len()) {
		row := t.Fitted.At(id)
		w.Put(t.key(id), unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(row))), len(row)*cellBytes))
	}
	t.Fitted.Items = nil
}
