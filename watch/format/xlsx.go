package format

import (
	"archive/zip"
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/xuri/excelize/v2"
)

// maxWorkbook bounds a workbook, packed and unpacked. Excel's million rows of abstracts stay below it.
const maxWorkbook = 1 << 30

// workbook is a zip archive with the parts of XLSX.
type workbook struct {
	in      *input
	content *io.SectionReader
	archive *zip.Reader
}

// guarded calls excelize, which panics on some damaged workbooks.
func guarded[T any](call func() (T, error)) (result T, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v", cause)
		}
		if err != nil {
			err = fmt.Errorf("it is not an XLSX workbook that can be read: %w", err)
		}
	}()
	return call()
}

// body reads the body of every sheet that has a header.
func (w *workbook) body(isHeader func([]string) bool, visit func(row) error) error {
	found := errNoHeader
	err := w.eachSheet(func(sheet table) error {
		err := sheet.body(isHeader, visit)
		if errors.Is(err, errNoHeader) {
			return nil
		}
		found = nil
		return err
	})
	return cmp.Or(err, found)
}

func (w *workbook) eachSheet(visit func(table) error) error {
	var size uint64
	for _, f := range w.archive.File {
		size += min(f.UncompressedSize64, maxWorkbook+1)
	}
	if size > maxWorkbook || w.content.Size() > maxWorkbook {
		return fmt.Errorf("the workbook unpacks to more than %d GB: save it as CSV", maxWorkbook>>30)
	} else if err := w.in.charge(int64(size)); err != nil {
		return err
	}
	book, err := guarded(func() (*excelize.File, error) {
		return excelize.OpenReader(io.NewSectionReader(w.content, 0, w.content.Size()), excelize.Options{UnzipSizeLimit: maxWorkbook, RawCellValue: true})
	})
	if err != nil {
		return err
	}
	defer func() { _ = book.Close() }()
	for _, name := range book.GetSheetList() {
		if err := visit(w.sheet(book, name)); err != nil {
			return err
		}
	}
	return nil
}

func (w *workbook) sheet(book *excelize.File, name string) table {
	return func(visit func(row) error) error {
		rows, err := guarded(func() (*excelize.Rows, error) { return book.Rows(name) })
		if err != nil {
			return err
		}
		defer func() { _ = rows.Close() }()
		place := fmt.Sprintf("sheet %.40q", name)
		for line, more := 1, true; ; line++ {
			cells, err := guarded(func() ([]string, error) {
				if more = rows.Next() && line <= excelize.TotalRows; !more {
					return nil, rows.Error()
				}
				return rows.Columns(excelize.Options{RawCellValue: true})
			})
			if err != nil || !more {
				return err
			}
			size := len(cells) // many cells may share one stored text, so they count as unpacked too
			for _, cell := range cells {
				size += len(cell)
			}
			if err := w.in.charge(int64(size)); err != nil {
				return err
			} else if err := visit(row{cells: cells, line: line, sheet: place}); err != nil {
				return err
			}
		}
	}
}
