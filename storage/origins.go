package storage

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"slices"
	"time"

	"github.com/cockroachdb/pebble/v2"

	"bilex/storage/record"
)

// AllOrigins returns a record's origins, after one without a file for each collection that release 1.0.0 put it in.
func (r *Record) AllOrigins() (origins []record.Origin) {
	if r == nil {
		return nil
	}
	for _, collection := range r.Collections {
		if !slices.ContainsFunc(r.Origins, func(o record.Origin) bool { return o.Collection == collection }) {
			origins = append(origins, record.Origin{Collection: collection})
		}
	}
	return append(origins, r.Origins...)
}

func originKeyOf(o record.Origin, id string) key {
	return keyOf(originKey).name(o.Collection).name(o.File).text(id)
}

// IndexOrigins changes the index of origins as an abstract changes. Either record may be nil.
func (b *Batch) IndexOrigins(before, after *Record) {
	old, current := before.AllOrigins(), after.AllOrigins()
	for _, o := range old {
		if !slices.Contains(current, o) {
			b.delete(originKeyOf(o, before.ID))
		}
	}
	for _, o := range current {
		if !slices.Contains(old, o) {
			b.set(originKeyOf(o, after.ID), binary.AppendVarint(nil, o.Added.UnixMilli()))
		}
	}
}

func visitOrigin(o record.Origin, k, value []byte, visit func(id string, o record.Origin) error) error {
	d := decoder{rest: value}
	o.Added = time.UnixMilli(d.int()).UTC()
	return cmp.Or(damaged(k, d.err), visit(string(k[len(originKeyOf(o, "")):]), o))
}

// OriginsIn visits the abstracts of one file.
func (v View) OriginsIn(collection, file string, visit func(id string, o record.Origin) error) error {
	o := record.Origin{Collection: collection, File: file}
	return v.scan(originKeyOf(o, ""), originKeyOf(o, ""), func(k, value []byte) error {
		return visitOrigin(o, k, value, visit)
	})
}

// Origins visits the abstracts of each file that is wanted. It reads nothing of the others.
func (v View) Origins(wanted func(collection, file string) bool, visit func(id string, o record.Origin) error) error {
	it, err := v.reader.NewIter(&pebble.IterOptions{LowerBound: keyOf(originKey), UpperBound: keyOf(originKey).end()})
	if err != nil {
		return err
	}
	for it.First(); it.Valid() && err == nil; {
		fields := bytes.SplitN(it.Key()[1:], []byte{0}, 3)
		if len(fields) < 3 {
			err = damaged(it.Key(), errShort)
			break
		}
		o := record.Origin{Collection: string(fields[0]), File: string(fields[1])}
		prefix := originKeyOf(o, "")
		if !wanted(o.Collection, o.File) {
			it.SeekGE(prefix.end())
			continue
		}
		for ; it.Valid() && bytes.HasPrefix(it.Key(), prefix) && err == nil; it.Next() {
			err = visitOrigin(o, it.Key(), it.Value(), visit)
		}
	}
	return errors.Join(err, it.Close())
}
