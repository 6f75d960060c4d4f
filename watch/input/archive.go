package input

import (
	"archive/tar"
	"archive/zip"
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"bilex/watch"
)

const (
	// maxMembers bounds the files in one archive. A bulk package of PubMed Central has some hundred thousand.
	maxMembers = 1_000_000
	// MaxZipInMemory is the largest streamed zip archive that is held in memory. A zip's directory is at its end.
	MaxZipInMemory = 8 << 20
)

// Member is an unpacked file: the given file itself, or one in an archive. Either Raw or Book is set.
type Member struct {
	Name  string
	Place string // such as "a.zip, b.xml"; empty for the given file itself
	Raw   *bufio.Reader
	Book  *Workbook

	encoding string // as in Options
}

// walker visits the members of a file.
type walker struct {
	*unpacker
	visit func(Member) error
	// failed is told why a member of an archive could not be read. If it returns nil, reading goes on.
	failed func(place string, err error) error
}

// EachMember unpacks a file and visits it, or each file in it. failed is called with the error of a member of an
// archive, and returns nil to go on with the next.
func (o Options) EachMember(source io.Reader, visit func(Member) error,
	failed func(place string, err error) error) error {
	w := walker{&unpacker{source: source}, visit, failed}
	return w.open(w.unpacker, Member{Name: o.Name, encoding: o.Encoding}, 0)
}

func (w walker) open(source io.Reader, m Member, layers int) error {
	r, done, err := w.unpack(source, &layers)
	defer done()
	if err != nil {
		return err
	}
	switch head, _ := r.Peek(265); {
	case bytes.HasPrefix(head, []byte("PK\x03\x04")), bytes.HasPrefix(head, []byte("PK\x05\x06")):
		return w.openZip(r, m, layers)
	case len(head) == 265 && slices.Contains([]string{"ustar\x0000", "ustar  \x00"}, string(head[257:])):
		return w.openTar(r, m, layers)
	}
	m.Raw = r
	return w.visit(m)
}

// inside returns a member of m. Its name serves for ids and messages, never as a path.
func (m Member) inside(name string) Member {
	if !utf8.ValidString(name) {
		// This is the default of zip, and every byte is a character in it.
		name, _ = charmap.CodePage437.NewDecoder().String(name)
	}
	name = path.Clean(strings.ReplaceAll(name, `\`, "/"))
	return Member{Name: name, Place: JoinPlaces(m.Place, fmt.Sprintf("%.200s", name)), encoding: m.encoding}
}

// RawHead returns the first bytes of a member without consuming them.
func (m Member) RawHead() []byte {
	head, _ := m.Raw.Peek(HeadSize) // an error comes again when the member is read
	return head
}

// hidden reports whether a member is one that a desktop adds by itself.
func (m Member) hidden() bool {
	return slices.ContainsFunc(strings.Split(m.Name, "/"), func(part string) bool {
		return part != ".." && watch.IsSideFile(part)
	})
}

// report passes a member's error to failed, and returns the error that ends the reading, if any.
func (w walker) report(m Member, err error) error {
	if err != nil && w.fatal == nil {
		w.fatal = w.failed(m.Place, err)
	}
	return w.fatal
}

var (
	errTooManyMembers = fmt.Errorf("the archive has more than %d files: split it", maxMembers)
	errNoMembers      = errors.New("the archive holds no files")
)

func (w walker) openTar(r io.Reader, outer Member, layers int) error {
	archive, read := tar.NewReader(r), false
	for range maxMembers + 1 {
		header, err := archive.Next()
		if errors.Is(err, io.EOF) && read {
			_, err = io.Copy(io.Discard, r) // the checksum of a packed archive comes last
			return err
		} else if errors.Is(err, io.EOF) {
			return errNoMembers
		} else if err != nil && !errors.Is(err, tar.ErrInsecurePath) {
			return ReadError(err)
		}
		m := outer.inside(header.Name)
		if header.Typeflag != tar.TypeReg || m.hidden() {
			continue
		}
		content := &bounded{Reader: archive, in: w.unpacker}
		err, read = w.open(content, m, layers+1), true
		if _, cut := io.Copy(io.Discard, content); cut != nil {
			return cut
		} else if err := w.report(m, err); err != nil {
			return err
		}
	}
	return errTooManyMembers
}

func (w walker) openZip(r io.Reader, outer Member, layers int) error {
	content, done, err := w.seekable(r, layers)
	defer done()
	if err != nil {
		return err
	}
	archive, err := zip.NewReader(content, content.Size())
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return fmt.Errorf("%w, or the zip archive is damaged", ErrTruncated)
	} else if len(archive.File) > maxMembers {
		return errTooManyMembers
	}
	has := func(name string) bool {
		return slices.ContainsFunc(archive.File, func(f *zip.File) bool { return f.Name == name })
	}
	if has("[Content_Types].xml") && has("xl/workbook.xml") {
		outer.Book = &Workbook{content, archive, w.countUnpacked}
		return w.visit(outer)
	} else if has("[Content_Types].xml") || has("mimetype") && has("content.xml") {
		return fmt.Errorf("%w: save the document as XLSX, CSV or plain text", ErrUnknownFormat)
	}
	result := errNoMembers
	for _, f := range archive.File {
		if m := outer.inside(f.Name); f.Mode().IsRegular() && !m.hidden() {
			if result = w.report(m, w.openZipped(f, m, layers+1)); result != nil {
				break
			}
		}
	}
	return result
}

func (w walker) openZipped(f *zip.File, m Member, layers int) error {
	if f.Flags&1 != 0 {
		return errors.New("it has a password: unpack the archive first")
	}
	content, err := f.Open()
	if err != nil {
		return fmt.Errorf("%w: unpack the archive first", err)
	}
	defer func() { _ = content.Close() }()
	return w.open(&bounded{Reader: content, in: w.unpacker}, m, layers)
}

// seekable returns the rest of r for random access: in place, in memory, or in a temporary file
// that has no name. The caller must call done.
func (in *unpacker) seekable(r io.Reader, layers int) (content *io.SectionReader, done func(), err error) {
	done = func() {}
	if file, ok := in.source.(*os.File); ok && layers == 0 {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			in.packed = info.Size()
			return io.NewSectionReader(file, 0, info.Size()), done, nil
		}
	}
	start, err := io.ReadAll(io.LimitReader(r, MaxZipInMemory))
	if err != nil || len(start) < MaxZipInMemory {
		return io.NewSectionReader(bytes.NewReader(start), 0, int64(len(start))), done, err
	}
	file, err := os.CreateTemp("", "bilex-")
	if err != nil {
		return nil, done, err
	}
	unlinked := os.Remove(file.Name())
	size, err := io.Copy(file, io.MultiReader(bytes.NewReader(start), r))
	return io.NewSectionReader(file, 0, size), func() { _ = file.Close() }, cmp.Or(err, unlinked)
}

// Workbook is a zip archive with the parts of XLSX.
type Workbook struct {
	Content *io.SectionReader
	Archive *zip.Reader
	// CountUnpacked counts bytes towards the limits of the file that the workbook came in, and fails past them.
	CountUnpacked func(n int64) error
}
