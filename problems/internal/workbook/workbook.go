// Package workbook reads the cells of an .xlsx file, and gives each sheet as CSV.
//
// Values are all that is needed, and the standard library reads them. A library
// for workbooks would add milliseconds to the start of every command.
package workbook

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"strings"
)

// MaxBytes limits what a workbook unpacks to, and the text of its sheets.
const MaxBytes = 64 << 20

var errTooLarge = fmt.Errorf("the workbook is too large: the limit is %d MB unpacked; save the sheet as CSV", MaxBytes>>20)

// Sheet is a visible worksheet. The k-th line of its text is its k-th row.
type Sheet struct{ Name, CSV string }

// Is reports whether data may be a workbook.
func Is(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

type book struct {
	archive *zip.Reader
	shared  []richText // the strings to which cells refer
	// What is left of MaxBytes. A part may be named many times.
	toUnpack, toWrite int
}

// Read returns the visible sheets in their order.
func Read(data []byte) ([]Sheet, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, fmt.Errorf("the workbook is truncated or damaged: %w", err)
	}
	b := &book{archive: archive, toUnpack: MaxBytes, toWrite: MaxBytes}
	var contents struct {
		Sheets []struct {
			Name  string `xml:"name,attr"`
			State string `xml:"state,attr"`
			ID    string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	err = b.decode("xl/workbook.xml", func(d *xml.Decoder) error { return d.Decode(&contents) })
	if errors.Is(err, fs.ErrNotExist) {
		return nil, errors.New("this is a zip archive or an .ods spreadsheet, not an .xlsx workbook; save the table as .xlsx or CSV")
	}
	if err != nil {
		return nil, err
	}
	parts, err := b.readRelations()
	if err != nil {
		return nil, err
	}
	var sheets []Sheet
	for _, s := range contents.Sheets {
		if parts[s.ID] == "" || s.State != "" && s.State != "visible" {
			continue
		}
		w := writer{book: b, row: 1, column: 1}
		if err := b.decode(parts[s.ID], w.copyCells); err != nil {
			return nil, err
		}
		sheets = append(sheets, Sheet{s.Name, w.text.String()})
	}
	return sheets, nil
}

// readRelations reads the shared strings, and returns the part of each worksheet.
func (b *book) readRelations() (parts map[string]string, err error) {
	var list struct {
		Relations []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:"Type,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	if err := b.decode("xl/_rels/workbook.xml.rels", func(d *xml.Decoder) error { return d.Decode(&list) }); err != nil {
		return nil, err
	}
	parts = map[string]string{}
	var table struct {
		Strings []richText `xml:"si"`
	}
	for _, r := range list.Relations {
		part, isAbsolute := strings.CutPrefix(r.Target, "/")
		if !isAbsolute {
			part = path.Join("xl", part)
		}
		switch path.Base(r.Type) {
		case "worksheet":
			parts[r.ID] = part
		case "sharedStrings":
			if err := b.decode(part, func(d *xml.Decoder) error { return d.Decode(&table) }); err != nil {
				return nil, err
			}
		}
	}
	b.shared = table.Strings
	return parts, nil
}

// decode reads one part. Package zip fails if a part is longer than it claims, so
// the claim is checked before any of it is unpacked.
func (b *book) decode(part string, read func(*xml.Decoder) error) (err error) {
	defer func() {
		if err != nil && !errors.Is(err, errTooLarge) {
			err = fmt.Errorf("the workbook is damaged: %s: %w", part, err)
		}
	}()
	f, err := b.archive.Open(part)
	if err != nil {
		return err
	}
	defer func() { _ = f.Close() }() // it was only read
	info, err := f.Stat()
	if err != nil {
		return err
	}
	if info.Size() < 0 || info.Size() > int64(b.toUnpack) {
		return errTooLarge
	}
	b.toUnpack -= int(info.Size())
	return read(xml.NewDecoder(f))
}
