package sheet

import (
	"bufio"
	"context"
	"encoding/xml"
	"errors"
	"io"
)

const longestToken = 1 << 20

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// leash fails a tag or a run of text that is far longer than any cell, before the decoder holds it all.
type leash struct {
	*bufio.Reader
	left int
}

func (l *leash) ReadByte() (byte, error) {
	if l.left--; l.left < 0 {
		return 0, io.ErrShortBuffer
	}
	return l.Reader.ReadByte()
}

// tokens streams one of a zip's XML files.
func (a archive) tokens(ctx context.Context, part string, visit func(xml.Token) error) error {
	if a[part] == nil {
		return damaged()
	}
	reader, err := a[part].Open()
	if err != nil {
		return damaged()
	}
	defer reader.Close() //nolint:errcheck // only read
	source := &leash{Reader: bufio.NewReader(reader)}
	decoder := xml.NewDecoder(source)
	for n, depth := 0, 0; ; n++ {
		if n%4096 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		source.left = longestToken
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) && depth == 0 {
			return nil
		} else if err != nil {
			return damaged()
		}
		switch token.(type) {
		case xml.StartElement:
			depth++
		case xml.EndElement:
			depth--
		}
		if err := visit(token); err != nil {
			return err
		}
	}
}
