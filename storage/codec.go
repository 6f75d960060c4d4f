package storage

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"sync"

	"github.com/klauspost/compress/zstd"
)

// decoder reads varints and strings. After an error it returns zeros.
type decoder struct {
	rest []byte
	err  error
}

var errShort = errors.New("a value ends too early")

func (d *decoder) uint() uint64 {
	if len(d.rest) > 0 && d.rest[0] < 0x80 {
		n := d.rest[0]
		d.rest = d.rest[1:]
		return uint64(n)
	}
	n, size := binary.Uvarint(d.rest)
	if size <= 0 {
		d.rest, d.err = nil, errShort
		return 0
	}
	d.rest = d.rest[size:]
	return n
}

func (d *decoder) int() int64 {
	n := d.uint()
	return int64(n>>1) ^ -int64(n&1)
}

// count reads the length of a list whose items take a byte or more each.
func (d *decoder) count() int {
	n := d.uint()
	if n > uint64(len(d.rest)) {
		d.rest, d.err = nil, errShort
		return 0
	}
	return int(n)
}

func (d *decoder) string() string {
	n := d.count()
	s := string(d.rest[:n])
	d.rest = d.rest[n:]
	return s
}

func appendUint[T int | uint32](b []byte, n T) []byte { return binary.AppendUvarint(b, uint64(n)) }

func appendString(b []byte, s string) []byte { return append(appendUint(b, len(s)), s...) }

// The constructors fail only on invalid options.
var (
	packer = sync.OnceValue(func() *zstd.Encoder {
		e, _ := zstd.NewWriter(
			nil,
			zstd.WithEncoderLevel(zstd.SpeedFastest),
			zstd.WithWindowSize(chunkSize),
			zstd.WithLowerEncoderMem(true),
		)
		return e
	})
	unpacker = sync.OnceValue(func() *zstd.Decoder {
		d, _ := zstd.NewReader(nil)
		return d
	})
)

// chunkSize keeps the pieces of a large value well below the size of a memtable.
const chunkSize = 1 << 20

// chunkWriter cuts a stream into chunks of one size, and a last one that is shorter.
type chunkWriter struct {
	size    int
	put     func(number uint32, chunk []byte)
	pending []byte
	written uint32
}

func (w *chunkWriter) Write(p []byte) (int, error) {
	for rest := p; len(rest) > 0; {
		n := min(len(rest), w.size-len(w.pending))
		if w.pending, rest = append(w.pending, rest[:n]...), rest[n:]; len(w.pending) == w.size {
			w.flush()
		}
	}
	return len(p), nil
}

func (w *chunkWriter) flush() {
	w.put(w.written, w.pending)
	w.pending, w.written = w.pending[:0], w.written+1
}

// setChunks stores a stream under numbered keys. Each chunk is a zstd frame.
func (b *Batch) setChunks(prefix key, encode func(io.Writer) error) {
	w := &chunkWriter{size: chunkSize, put: func(number uint32, chunk []byte) {
		b.scratch = packer().EncodeAll(chunk, b.scratch[:0])
		b.set(prefix.u32(number), b.scratch)
	}}
	b.check(encode(w))
	w.flush()
}

// chunkReader reads the chunks under a prefix as one stream.
type chunkReader struct {
	view    View
	prefix  key
	unpack  func(dst, chunk []byte) ([]byte, error)
	current bytes.Reader
	buffer  []byte
	read    uint32
}

// chunks reads back what setChunks wrote.
func (v View) chunks(prefix key) io.Reader {
	unpack := func(dst, chunk []byte) ([]byte, error) { return unpacker().DecodeAll(chunk, dst) }
	return &chunkReader{view: v, prefix: prefix, unpack: unpack}
}

func (r *chunkReader) Read(p []byte) (int, error) {
	for r.current.Len() == 0 {
		found, err := r.view.get(r.prefix.u32(r.read), func(value []byte) (err error) {
			r.buffer, err = r.unpack(r.buffer[:0], value)
			return err
		})
		if err != nil {
			return 0, err
		} else if !found {
			return 0, io.EOF
		}
		r.current.Reset(r.buffer)
		r.read++
	}
	return r.current.Read(p)
}
