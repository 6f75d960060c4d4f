// Package storage keeps bilex's data in Pebble, and is the only package that imports it.
//
// # Format
//
// A key is one letter and the fields below. Numbers in keys are big-endian, numbers in values
// are varints, and a name ends in a zero byte. Capitals hold the user's data:
//
//	V                          the format version
//	W                          how many commits there have been, as a block of counts (progress.go)
//	A id                       document number, then the work as JSON, in zstd: what is in force, and its versions
//	I time:8 document:4        a batch of abstracts: when it was stored, in Unix microseconds, and its first number
//	T name                     a tombstone, as JSON (removals.go)
//	F path                     what a dropped file looked like when it was read, as JSON
//	X path                     what was wrong with a file, as JSON
//	R name                     a resource's description, as JSON
//	C name chunk:4             its content: JSON, in zstd, cut into chunks
//	D id                       a terminologist's decision, as JSON
//	J id                       the history of the decisions on it, oldest first, as JSON
//	G from to source target    an entry of the glossary, as JSON; the first three are names
//	Q name                     a saved search, as JSON
//	S id                       when a proposal was first in a report, in Unix milliseconds
//	P id                       what a proposal would add, as it was last shown and in its earlier forms, as JSON
//	E key                      a deleted key whose value may still be in a file (erase.go)
//	N name                     a note, as JSON: small state such as counters
//
// Small letters hold what is derived, and a newer analyser deletes and rebuilds them:
//
//	a                          the version of the text analysis
//	d document:4               its tokens (documents.go)
//	f language first:4         forms, numbered from first (documents.go)
//	c table name row:4 block:2 counts in the columns block<<16 and up (counts.go)
//	h collection file id       when the abstract came from there, in Unix milliseconds; the first two are names
//	n name inverted:4          the id of a work that a name leads to, by its inverted document number (lookup.go)
//	l analysis:4 language root entry  a copy of a glossary entry, filed under a root of its term in that language
//	e name edition chunk:4     a resource's entries, analysed (entries.go), in zstd
//	m                          the manifest of the current generation, as JSON
//	g serial:8 chunk:4         one part of a generation (parts.go), cut into chunks, in S2
//	r serial:8 name            a row of such a part, or of its overlay, read by key (rows.go)
//	o document:4               the overlay of a document newer than the generation (generations.go)
package storage

import "encoding/binary"

// Format changes when a release would misread or lose what the keys in capitals hold, and then
// needs a migration. A new capital needs none: every release keeps, and backs up, those it does not know.
//
//	1  releases 1.0.0 and 1.1.0
//	2  a work has versions and other ids, and a tombstone may bar less than its id
const Format = 2

const (
	versionKey   = 'V'
	commitsKey   = 'W'
	abstractKey  = 'A'
	arrivalKey   = 'I'
	tombstoneKey = 'T'
	fileKey      = 'F'
	rejectionKey = 'X'
	resourceKey  = 'R'
	contentKey   = 'C'
	decisionKey  = 'D'
	historyKey   = 'J'
	glossaryKey  = 'G'
	searchKey    = 'Q'
	seenKey      = 'S'
	shownKey     = 'P'
	erasureKey   = 'E'
	noteKey      = 'N'

	analysisKey = 'a'
	documentKey = 'd'
	formsKey    = 'f'
	countsKey   = 'c'
	originKey   = 'h'
	lookupKey   = 'n'
	rootKey     = 'l'
	entriesKey  = 'e'
	manifestKey = 'm'
	partKey     = 'g'
	rowKey      = 'r'
	overlayKey  = 'o'
)

type key []byte

func keyOf(kind byte) key { return append(make(key, 0, 32), kind) }

func (k key) text(s string) key { return append(k, s...) }

func (k key) name(s string) key { return append(append(k, s...), 0) }

func (k key) u32(n uint32) key { return binary.BigEndian.AppendUint32(k[:len(k):len(k)], n) }

func (k key) u64(n uint64) key { return binary.BigEndian.AppendUint64(k, n) }

// end returns the first key after all that begin with k.
func (k key) end() key {
	end := append(key(nil), k...)
	for end[len(end)-1] == 0xff {
		end = end[:len(end)-1]
	}
	end[len(end)-1]++
	return end
}

func lastU32(k []byte) uint32 { return binary.BigEndian.Uint32(k[len(k)-4:]) }
