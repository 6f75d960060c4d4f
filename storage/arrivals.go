package storage

import (
	"encoding/binary"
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

func decodeArrival(k []byte) (*Arrival, error) {
	if len(k) != len(arrivalKeyAt(time.Time{}).u32(0)) {
		return nil, damaged(k, errShort)
	}
	return &Arrival{time.UnixMicro(int64(binary.BigEndian.Uint64(k[1:]))), lastU32(k)}, nil
}

// ArrivalFrom returns the first arrival at a time or later, or nil. Release 1.0.0 recorded none.
func (v View) ArrivalFrom(when time.Time) (found *Arrival, err error) {
	err = v.scanUntil(keyOf(arrivalKey), arrivalKeyAt(when), func(k, _ []byte) (_ bool, err error) {
		found, err = decodeArrival(k)
		return true, err
	})
	return found, err
}

// Arrivals visits them all, the earliest first.
func (v View) Arrivals(visit func(Arrival) error) error {
	return v.scan(keyOf(arrivalKey), keyOf(arrivalKey), func(k, _ []byte) error {
		a, err := decodeArrival(k)
		if err != nil {
			return err
		}
		return visit(*a)
	})
}
