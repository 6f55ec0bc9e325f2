package scan

import (
	"bufio"
	"bytes"
	"cmp"
	"compress/bzip2"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"math/bits"
	"os"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
)

// replayLimit is how much of a pipe is kept, so that it can be read again from the start.
const replayLimit = 16 << 20

// A source gives a file's bytes, from the start each time that it is asked.
type source struct {
	name    string
	section *io.SectionReader // nil for a pipe
	pipe    io.Reader
	pipeErr error
	kept    []byte // all that the pipe has given, unless spilled
	spilled bool
	closers []func()
}

func openSource(name string, content io.Reader) (*source, error) {
	s := &source{name: name, pipe: content}
	if content == nil {
		opened, err := os.Open(name)
		if err != nil {
			return nil, err
		}
		s.pipe = opened
		s.closers = append(s.closers, func() { _ = opened.Close() })
	}
	s.section = remainder(s.pipe)
	return s, nil
}

// remainder returns random access to what r has left, or nil if r is a pipe.
func remainder(r io.Reader) *io.SectionReader {
	if file, ok := r.(*os.File); ok {
		if info, err := file.Stat(); err != nil || !info.Mode().IsRegular() || info.Size() == 0 {
			return nil
		}
	}
	seeker, ok := r.(interface {
		io.ReaderAt
		io.Seeker
	})
	if !ok {
		return nil
	}
	from, err := seeker.Seek(0, io.SeekCurrent)
	if err != nil {
		return nil
	}
	end, err := seeker.Seek(0, io.SeekEnd)
	if err != nil {
		return nil
	}
	return io.NewSectionReader(seeker, from, end-from)
}

func (s *source) close() {
	for _, release := range s.closers {
		release()
	}
}

func (s *source) canRewind() bool { return !s.spilled }

// size is 0 for a pipe.
func (s *source) size() int64 {
	if s.section == nil {
		return 0
	}
	return s.section.Size()
}

// rewind returns a reader from the start. Several may be in use at once.
func (s *source) rewind() io.Reader {
	if s.section != nil {
		return io.NewSectionReader(s.section, 0, s.section.Size())
	}
	offset := 0
	return readerFunc(func(p []byte) (n int, err error) {
		if offset < len(s.kept) {
			n = copy(p, s.kept[offset:])
			offset += n
			return n, nil
		}
		if s.pipeErr != nil {
			return 0, s.pipeErr
		}
		n, s.pipeErr = s.pipe.Read(p)
		if s.spilled = s.spilled || len(s.kept)+n > replayLimit; s.spilled {
			s.kept = nil
		} else {
			s.kept = append(s.kept, p[:n]...)
		}
		offset += n
		return n, s.pipeErr
	})
}

// checkUnpackedSize unpacks the source once without keeping any of it, to see whether its size is within
// the limit and its lines would fit in memory. Of a pipe it tries what can be kept.
func (r *File) checkUnpackedSize() error {
	const leastPerLine = 24 // an edge's offset, two pins, and room for those to grow
	s := r.source
	if !s.canRewind() {
		return nil
	}
	raw := s.rewind()
	if s.section == nil {
		raw = io.LimitReader(raw, replayLimit)
	}
	content, _, damage := s.unpack(raw) // the real pass reports any, in its place
	unpacked, buffer := &Meter{Ctx: r.Ctx, Limit: r.MaxInput}, make([]byte, 4<<20)
	for watched, lines := unpacked.Watch(content), 0; damage == nil; {
		var n int
		n, damage = Fill(watched, buffer)
		lines += max(0, bytes.Count(buffer[:n], []byte("\n"))-2*bytes.Count(buffer[:n], []byte("\n\n")))
		if err := r.CheckMemory(leastPerLine * lines); err != nil {
			return err
		}
	}
	if unpacked.Count > r.MaxInput {
		return TooLarge(r.MaxInput)
	}
	return nil
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

// unpack removes any compression, and names what it found.
func (s *source) unpack(raw io.Reader) (content *bufio.Reader, packings []string, err error) {
	const deepest = 3
	for {
		content = bufio.NewReader(raw)
		magic, err := content.Peek(10)
		if err != nil && !errors.Is(err, io.EOF) {
			return nil, nil, err
		}
		packing := packingOf(magic)
		if packing == "" {
			return content, packings, nil
		}
		if packings = append(packings, packing); len(packings) > deepest {
			return nil, nil, fmt.Errorf("the file is compressed more than %d times over", deepest)
		}
		unpacked, err := s.unpacker(packing, content)
		if err != nil {
			return nil, nil, fmt.Errorf("the %s data cannot be unpacked, or is damaged or cut short: %s", packing, err.Error())
		}
		raw = reportingDamage(packing, unpacked)
	}
}

func reportingDamage(packing string, unpacked io.Reader) io.Reader {
	return readerFunc(func(p []byte) (int, error) {
		n, err := unpacked.Read(p)
		if err != nil && !errors.Is(err, io.EOF) {
			err = damaged(packing, err)
		}
		return n, err
	})
}

// damaged hides the cause's type, so that a cut-off archive is never taken for the end of the text.
func damaged(packing string, cause error) error {
	return fmt.Errorf("the %s data is damaged or cut short: %s", packing, cause.Error())
}

func packingOf(magic []byte) string {
	switch {
	case bytes.HasPrefix(magic, []byte("\x1f\x8b")):
		return "gzip"
	case bytes.HasPrefix(magic, []byte("\x28\xb5\x2f\xfd")), bytes.HasPrefix(magic, []byte("\x50\x2a\x4d\x18")):
		return "zstd"
	case bytes.HasPrefix(magic, []byte("\xfd7zXZ\x00")):
		return "xz"
	case bytes.HasPrefix(magic, []byte("BZh")) && (bytes.HasSuffix(magic, []byte("1AY&SY")) || bytes.HasSuffix(magic, []byte("\x17rE8P\x90"))):
		return "bzip2"
	}
	return ""
}

func (s *source) unpacker(packing string, packed *bufio.Reader) (io.Reader, error) {
	switch packing {
	case "gzip":
		return gunzip(packed)
	case "xz":
		if size := xzDictionary(packed); size > 64<<20 && !hasAmpleRoom(size) {
			return nil, fmt.Errorf("it asks for a dictionary of %d MiB, which is too much for the memory that this process may use", size>>20)
		}
		return xz.NewReader(packed)
	case "bzip2":
		return bzip2.NewReader(packed), nil
	}
	decoder, err := zstd.NewReader(packed, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(1<<27))
	if err == nil {
		s.closers = append(s.closers, decoder.Close)
	}
	return decoder, err
}

// gunzip reads one member after another, and as gzip does, allows zeros that pad the file to a block.
func gunzip(packed *bufio.Reader) (io.Reader, error) {
	member, err := gzip.NewReader(packed)
	if err != nil {
		return nil, err
	}
	member.Multistream(false)
	return readerFunc(func(p []byte) (int, error) {
		for {
			n, err := member.Read(p)
			if !errors.Is(err, io.EOF) {
				return n, err
			}
			if n > 0 {
				return n, nil
			}
			next, err := packed.ReadByte()
			for err == nil && next == 0 {
				next, err = packed.ReadByte()
			}
			if err == nil {
				err = cmp.Or(packed.UnreadByte(), member.Reset(packed))
			}
			if err != nil {
				return 0, err
			}
			member.Multistream(false)
		}
	}), nil
}

// xzDictionary returns the memory that the first block of an xz stream asks for, or 0 if that is not clear.
func xzDictionary(packed *bufio.Reader) int {
	const streamHeader, lzma2 = 12, "\x21\x01"
	start, _ := packed.Peek(64) // the decoder reports a short stream
	if len(start) <= streamHeader+2 {
		return 0
	}
	flags, fields := start[streamHeader+1], start[streamHeader+2:]
	for range bits.OnesCount8(flags >> 6) { // the block's sizes
		_, length := binary.Uvarint(fields)
		fields = fields[max(length, 0):]
	}
	if code, found := bytes.CutPrefix(fields, []byte(lzma2)); found && len(code) > 0 && code[0] <= 40 {
		return int(min(int64(2|code[0]&1)<<(code[0]/2+11), math.MaxInt))
	}
	return 0
}

// A Meter counts bytes, and stops at a limit or when the context ends.
type Meter struct {
	Ctx          context.Context
	Count, Limit int64
}

// Watch counts what is read from r.
func (m *Meter) Watch(r io.Reader) io.Reader {
	return readerFunc(func(p []byte) (int, error) {
		if err := m.Ctx.Err(); err != nil {
			return 0, err
		}
		n, err := r.Read(p)
		if m.Count += int64(n); m.Count > m.Limit {
			return 0, TooLarge(m.Limit)
		}
		return n, err
	})
}

// TooLarge is the error for content beyond --max-input.
func TooLarge(limit int64) error {
	return fmt.Errorf("the content is larger than the limit of %d bytes; --max-input raises it", limit)
}

// Fill reads until p is full. Unlike io.ReadFull, it reports a short end as io.EOF.
func Fill(r io.Reader, p []byte) (n int, err error) {
	for n < len(p) && err == nil {
		var more int
		more, err = r.Read(p[n:])
		n += more
	}
	return n, err
}
