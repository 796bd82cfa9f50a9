package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"mechbot/internal/marking/bulk"
	"mechbot/internal/marking/gradebook"
	"mechbot/parsing"
)

// readFile reads a file, or standard input for "-", and stops at the limit. The error is a *parsing.Error, unless ctx ends.
func (s streams) readFile(ctx context.Context, name string, limit int64) ([]byte, error) {
	var data []byte
	done := make(chan error, 1)
	// A read from a terminal or a pipe cannot be interrupted, so it is left behind.
	go func() {
		var err error
		data, err = s.readAtMost(name, limit)
		done <- err
	}()
	select {
	case <-ctx.Done():
		return nil, context.Cause(ctx)
	case err := <-done:
		if failed, ok := errors.AsType[*fs.PathError](err); ok {
			err = failed.Err
		}
		if err != nil {
			return nil, &parsing.Error{Quote: name, Message: fmt.Sprintf("I cannot read that file: %v.", err)}
		}
		return data, nil
	}
}

func (s streams) readAtMost(name string, limit int64) ([]byte, error) {
	from, tooLarge := s.in, fmt.Errorf("it is over the limit of %d MiB", limit>>20)
	if name != "-" {
		file, err := os.Open(name)
		if err != nil {
			return nil, err
		}
		defer func() { _ = file.Close() }()
		if info, err := file.Stat(); err == nil && info.Size() > limit {
			return nil, tooLarge
		}
		from = file
	}
	data, err := io.ReadAll(io.LimitReader(from, limit+1))
	if int64(len(data)) > limit {
		return nil, tooLarge
	}
	return data, err
}

func (s streams) readDecisions(ctx context.Context, names []string) (all []bulk.Decision, err error) {
	for _, name := range names {
		data, err := s.readFile(ctx, name, gradebook.MaxWorkbookBytes)
		if err != nil {
			return nil, err
		}
		decisions, err := gradebook.ReadDecisions(data)
		if err != nil {
			return nil, err
		}
		if len(decisions) == 0 {
			_, _ = fmt.Fprintf(s.err, "mechbot: %s holds no decisions. Choose accept or reject on its Review sheet, and save it.\n", name)
		}
		all = append(all, decisions...)
	}
	return all, nil
}
