package report

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"mechbot/internal/diagram"
	"mechbot/internal/marking/bulk"
	"mechbot/internal/marking/gradebook"
	"mechbot/solvers/figure"
)

// SavePictures writes pictures into dir, which it creates if need be, and returns their paths.
func SavePictures(dir string, pictures []diagram.Picture) ([]string, error) {
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return nil, fmt.Errorf("save the figures: %w", err)
	}
	paths := make([]string, len(pictures))
	for i, picture := range pictures {
		paths[i] = filepath.Join(dir, picture.Name)
		if err := os.WriteFile(paths[i], picture.PNG, 0o644); err != nil {
			return nil, fmt.Errorf("save the figures: %w", err)
		}
	}
	return paths, nil
}

// SaveClass writes the chart, the workbook, a gradebook file and a list of whom that leaves out into dir, which it creates if need be.
func SaveClass(ctx context.Context, dir string, r *bulk.Report, format gradebook.Format, title string) (Class, error) {
	c := Class{Report: r}
	chart, err := diagram.DrawAll([]figure.Figure{gradebook.Chart(r)})
	if err != nil {
		return c, err
	}
	if c.Files, err = SavePictures(dir, chart); err != nil {
		return c, err
	}
	workbook, err := gradebook.Workbook(ctx, r)
	if err != nil {
		return c, err
	}
	if err := c.save(filepath.Join(dir, "report.xlsx"), workbook); err != nil {
		return c, err
	}
	var grades []byte
	grades, c.Warnings = gradebook.CSV(r, format, title)
	if err := c.save(filepath.Join(dir, "gradebook-"+string(format)+".csv"), grades); err != nil {
		return c, err
	}
	err = c.saveLeftOut(filepath.Join(dir, gradebook.LeftOutName), gradebook.LeftOut(r, format))
	return c, err
}

// saveLeftOut removes an earlier run's list if nobody is left out now, since its scores would be stale.
func (c *Class) saveLeftOut(path string, list []byte) error {
	if list != nil {
		return c.save(path, list)
	}
	if err := os.Remove(path); err != nil && !errors.Is(err, os.ErrNotExist) {
		return fmt.Errorf("save the report: %w", err)
	}
	return nil
}

// save replaces a file whole or not at all, since an old report may hold a TA's decisions. Only its owner may read it.
func (c *Class) save(path string, data []byte) error {
	draft := path + ".part"
	err := os.WriteFile(draft, data, 0o600)
	if err == nil {
		err = os.Rename(draft, path)
	}
	if err != nil {
		_ = os.Remove(draft)
		return fmt.Errorf("save the report: %w", err)
	}
	c.Files = append(c.Files, path)
	return nil
}
