package scan

import (
	"archive/zip"
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"strings"
)

// Content is a file's bytes without compression, and out of any archive.
type Content struct {
	reader *bufio.Reader
	stored *Meter // the bytes taken from the file
	size   int64  // the bytes that there are to take, or 0 if unknown
	// Workbook is set if the content is one.
	Workbook *zip.Reader
}

// IsWorkbook reports whether the content is a workbook and not a text.
func (c *Content) IsWorkbook() bool { return c.Workbook != nil }

// Open unpacks the file from its start.
func (r *File) Open() (*Content, error) {
	c, packings, err := r.unpacked()
	if err != nil {
		return nil, err
	}
	var member io.Reader
	switch {
	case c.startsWith("PK\x03\x04", 0):
		section := r.source.section
		if packings != nil {
			section = nil
		}
		member, err = r.openZip(c, section)
	case c.startsWith("ustar", tarMagicAt):
		member, err = r.openTar(c)
	}
	if member != nil && err == nil {
		c, err = r.unpackedMember(member)
	} else if r.Member != "" && err == nil {
		err = OptionErrorf("--member needs a tar or zip archive, but %s is not one", r.Name())
	}
	if err == nil && c.startsWith("\xd0\xcf\x11\xe0", 0) {
		err = errors.New("this is an old or encrypted Excel file; save it as .xlsx without a password, or as .csv")
	}
	if err == nil {
		err = r.refuseMap(c)
	}
	return c, err
}

// refuseMap names the binary formats of maps, with the command that converts them.
func (r *File) refuseMap(c *Content) error {
	path := r.InnerName()
	switch extension := strings.ToLower(filepath.Ext(path)); {
	case c.startsWith("\x00\x00\x27\x0a", 0), extension == ".dbf":
		return mapError("a shapefile", strings.TrimSuffix(path, filepath.Ext(path))+".shp")
	case c.startsWith("SQLite format 3\x00", 0) && (c.startsWith("GP", 68) || extension == ".gpkg"):
		return mapError("a GeoPackage", path)
	case c.startsWith("SQLite format 3\x00", 0):
		return errors.New("this is an SQLite database; export its table of edges as CSV")
	}
	return nil
}

func mapError(kind, path string) error {
	return fmt.Errorf("this is %s, which cannot be read; GDAL converts it: %s", kind, Flag("ogr2ogr -f GeoJSON -t_srs EPSG:4326 network.geojson", path))
}

func (c *Content) startsWith(magic string, at int) bool {
	start, _ := c.reader.Peek(at + len(magic)) // a failure comes again at the next read
	// A text may have a word far in by chance, but has no zero byte.
	return len(start) >= at+len(magic) && string(start[at:at+len(magic)]) == magic && (at == 0 || bytes.IndexByte(start, 0) >= 0)
}

// unpacked removes any compression from the source, within the limits on size and memory.
func (r *File) unpacked() (c *Content, packings []string, err error) {
	stored := &Meter{Ctx: r.Ctx, Limit: math.MaxInt64}
	plain, packings, err := r.source.unpack(stored.Watch(r.source.rewind()))
	if err != nil {
		return nil, nil, err
	}
	for _, packing := range packings {
		r.Guess("compressed with %s", packing)
	}
	if len(packings) == 0 && r.source.size() > r.MaxInput {
		return nil, nil, TooLarge(r.MaxInput)
	}
	limit := &Meter{Ctx: r.Ctx, Limit: r.MaxInput}
	limited, checked := r.Guard(limit.Watch(plain)), false
	return &Content{stored: stored, size: r.source.size(), reader: bufio.NewReader(readerFunc(func(p []byte) (int, error) {
		// An archive that grows like this may never end, so measure it before its rows fill the memory.
		if !checked && limit.Count > 4<<20 && limit.Count > 100*stored.Count {
			checked = true
			if err := r.checkUnpackedSize(); err != nil {
				return 0, err
			}
		}
		return limited.Read(p)
	}))}, packings, nil
}

// Guard passes content on for as long as what is made of it fits in memory.
func (r *File) Guard(content io.Reader) io.Reader {
	return readerFunc(func(p []byte) (int, error) {
		n, err := content.Read(p)
		if full := r.CheckMemory(n); full != nil {
			return 0, full
		}
		return n, err
	})
}

// unpackedMember opens a file in an archive, which may be compressed or a workbook, but not another archive.
func (r *File) unpackedMember(member io.Reader) (*Content, error) {
	plain, _, err := r.source.unpack(member)
	if err != nil {
		return nil, err
	}
	c := &Content{reader: bufio.NewReader(r.Guard((&Meter{Ctx: r.Ctx, Limit: r.MaxInput}).Watch(plain)))}
	nested := c.startsWith("ustar", tarMagicAt)
	if c.startsWith("PK\x03\x04", 0) {
		if c.Workbook, err = r.zipReader(c, nil); err != nil {
			return nil, err
		}
		nested = !isWorkbook(c.Workbook)
	}
	if nested {
		return nil, fmt.Errorf("%s is an archive in an archive; unpack it", Quote(r.member))
	}
	return c, nil
}
