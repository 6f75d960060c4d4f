package storage

// The index of look-up keys leads to a work from its other ids. The numbers are inverted, so the newest comes first.
func lookupKeyOf(name string, r *Record) key { return keyOf(lookupKey).name(name).u32(^r.Number) }

// PutLookupKey files a work under a name.
func (b *Batch) PutLookupKey(name string, r *Record) { b.set(lookupKeyOf(name, r), []byte(r.ID)) }

// DeleteLookupKey undoes that.
func (b *Batch) DeleteLookupKey(name string, r *Record) { b.delete(lookupKeyOf(name, r)) }

// LookUp returns the ids of up to so many works that are filed under a name, the newest first.
func (v View) LookUp(name string, most int) (ids []string, err error) {
	prefix := keyOf(lookupKey).name(name)
	err = v.scanUntil(prefix, prefix, func(_, id []byte) (bool, error) {
		ids = append(ids, string(id))
		return len(ids) >= most, nil
	})
	return ids, err
}
