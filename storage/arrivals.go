package storage

import (
	"encoding/binary"
	"errors"
	"time"
)

// Arrival says that the documents numbered First and higher were stored at a time or later.
type Arrival struct {
	Time  time.Time
	First uint32
}

func arrivalKeyAt(when time.Time) key { return keyOf(arrivalKey).u64(uint64(max(when.UnixMicro(), 0))) }

// PutArrival records when a batch of documents is stored.
func (b *Batch) PutArrival(a Arrival) { b.set(arrivalKeyAt(a.Time).u32(a.First), nil) }

// errScanned ends a scan early.
var errScanned = errors.New("the scan has what it needs")

// ArrivalFrom returns the first arrival at a time or later, or nil. Release 1.0.0 recorded none.
func (v View) ArrivalFrom(when time.Time) (found *Arrival, err error) {
	err = v.scan(keyOf(arrivalKey), arrivalKeyAt(when), func(k, _ []byte) error {
		if len(k) != len(arrivalKeyAt(when).u32(0)) {
			return damaged(k, errShort)
		}
		found = &Arrival{time.UnixMicro(int64(binary.BigEndian.Uint64(k[1:]))), lastU32(k)}
		return errScanned
	})
	if errors.Is(err, errScanned) {
		return found, nil
	}
	return nil, err
}
