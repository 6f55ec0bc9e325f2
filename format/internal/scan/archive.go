package scan

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// tarMagicAt is where a tar archive says that it is one.
const tarMagicAt = 257

// mostMembers bounds the names that are kept of an archive.
const mostMembers = 1 << 16

// zipReader opens a zip archive, whose directory is at its end. Without a section the content has to be held whole.
func (r *File) zipReader(c *Content, section *io.SectionReader) (*zip.Reader, error) {
	if section == nil {
		whole, err := r.Hold(c.reader)
		if err != nil {
			return nil, err
		}
		section = io.NewSectionReader(bytes.NewReader(whole), 0, int64(len(whole)))
	}
	archive, err := zip.NewReader(section, section.Size())
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no path is ever opened
		return nil, fmt.Errorf("the zip archive or workbook is damaged: %w", err)
	}
	return archive, nil
}

func isWorkbook(archive *zip.Reader) bool {
	return slices.ContainsFunc(archive.File, func(file *zip.File) bool {
		return IsOneOf([]byte(strings.ReplaceAll(file.Name, `\`, "/")), "[Content_Types].xml", "xl/workbook.xml", "_rels/.rels")
	})
}

// openZip returns the member to read, or makes the content a workbook.
func (r *File) openZip(c *Content, section *io.SectionReader) (io.Reader, error) {
	archive, err := r.zipReader(c, section)
	if err != nil {
		return nil, err
	}
	if isWorkbook(archive) {
		c.Workbook = archive
		return nil, nil
	}
	files := slices.DeleteFunc(slices.Clone(archive.File), func(file *zip.File) bool { return !file.Mode().IsRegular() })
	names := make([]string, len(files))
	for i, file := range files {
		names[i] = file.Name
	}
	if slices.Contains(names, "mimetype") && slices.Contains(names, "content.xml") {
		return nil, errors.New("this is an OpenDocument file; save it as .xlsx or .csv")
	}
	if at := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(path.Ext(name), ".shp") }); at >= 0 && r.Member == "" {
		return nil, mapError("a shapefile in an archive", "/vsizip/"+r.Name()+"/"+names[at])
	}
	at, err := r.chooseMember("zip", names)
	switch {
	case err != nil:
		return nil, err
	case files[at].Flags&1 != 0:
		return nil, fmt.Errorf("%s is encrypted; unpack the archive", Quote(names[at]))
	case files[at].UncompressedSize64 > uint64(r.MaxInput):
		return nil, TooLarge(r.MaxInput)
	}
	member, err := files[at].Open()
	if err != nil {
		return nil, damaged("zip", err)
	}
	r.source.closers = append(r.source.closers, func() { _ = member.Close() })
	return reportingDamage("zip", member), nil
}

// openTar lists the members, and then reads the archive again up to the chosen one.
func (r *File) openTar(c *Content) (io.Reader, error) {
	var names []string
	if _, err := walkTar(c, func(name string) bool {
		names = append(names, name)
		return len(names) > mostMembers
	}); err != nil {
		return nil, err
	}
	if !r.CanRewind() {
		return nil, fmt.Errorf("a tar archive from a stream is larger than the limit of %d MiB; give it as a file", replayLimit>>20)
	}
	at, err := r.chooseMember("tar", names)
	if err == nil {
		c, _, err = r.unpacked()
	}
	if err != nil {
		return nil, err
	}
	member, err := walkTar(c, func(string) bool { at--; return at < 0 })
	return reportingDamage("tar", member), err
}

// walkTar stops at the first regular file that passes a test, or at the end.
func walkTar(c *Content, stop func(name string) bool) (*tar.Reader, error) {
	for archive := tar.NewReader(c.reader); ; {
		switch header, err := archive.Next(); {
		case errors.Is(err, io.EOF):
			return archive, nil
		case errors.Is(err, tar.ErrHeader), errors.Is(err, io.ErrUnexpectedEOF):
			return nil, damaged("tar", err)
		case err != nil && !errors.Is(err, tar.ErrInsecurePath):
			return nil, err
		case header.Typeflag == tar.TypeReg && stop(header.Name):
			return archive, nil
		}
	}
}

// chooseMember takes the file that the user named, or the only one that is data, or the one named as the archive is.
func (r *File) chooseMember(kind string, names []string) (at int, err error) {
	stem := func(name string) string {
		before, _, _ := strings.Cut(path.Base(filepath.ToSlash(name)), ".")
		return strings.ToLower(before)
	}
	data := slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		return stem(name) == "" || strings.HasPrefix(name, "__MACOSX/") || HasWord("readme license licence copying citation notice changelog thumbs", stem(name))
	})
	chosen := data
	switch {
	case len(names) > mostMembers:
		return 0, fmt.Errorf("the %s archive holds more than the limit of %d files", kind, mostMembers)
	case slices.Contains(names, r.Member):
		chosen = []string{r.Member}
	case r.Member != "":
		chosen = slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !strings.HasSuffix(name, "/"+r.Member) })
		if len(chosen) != 1 {
			return 0, fmt.Errorf("the %s archive has no one file %s; it holds %s", kind, Quote(r.Member), QuoteAll(names))
		}
	case len(data) == 0:
		return 0, fmt.Errorf("the %s archive holds no data", kind)
	case len(data) > 1:
		if chosen = slices.DeleteFunc(slices.Clone(data), func(name string) bool { return stem(name) != stem(r.Name()) }); len(chosen) != 1 {
			return 0, fmt.Errorf("the %s archive holds %s; choose one, as in %s", kind, QuoteAll(data), Flag("--member", data[0]))
		}
		r.Warn("%s is read, of the %s archive's %s; --member picks another", Quote(chosen[0]), kind, QuoteAll(data))
	}
	r.member = chosen[0]
	r.Guess("%s is read from a %s archive", Quote(r.member), kind)
	return slices.Index(names, r.member), nil
}
