package worker

import (
	"bytes"
	"compress/gzip"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"slices"

	"mechbot/internal/classroom/store"
	"mechbot/internal/discord"
	"mechbot/internal/present/messages"
	"mechbot/internal/redis/jobs"
)

func (w *worker) erase(ctx context.Context, job jobs.Erase) error {
	erasure := store.ForGuild(w.db, job.GuildID).Erasure(job.Erasure)
	subject, err := erasure.Subject(ctx)
	if errors.Is(err, store.ErrNotFound) {
		return w.post(ctx, job.Reply, messages.Erased()) // by a double of this job, or an earlier attempt
	}
	if err != nil {
		return err
	}
	id := subject
	if subject == store.WholeClass {
		id = job.GuildID
	}
	if err := jobs.Forget(w.db, id); err != nil {
		return err
	}
	if err := erasure.CarryOut(ctx, subject, job.Own); err != nil {
		return err
	}
	w.db.BgRewriteAOF(ctx) // so that it leaves Redis's files too; a hosted Redis may refuse
	return w.post(ctx, job.Reply, messages.Erased())
}

func (w *worker) export(ctx context.Context, job jobs.Export) error {
	guild := store.ForGuild(w.db, job.GuildID)
	if job.ID != "" {
		part, err := guild.ExportPart(ctx, job.ID, job.Part)
		if errors.Is(err, store.ErrNotFound) {
			return w.post(ctx, job.Reply, messages.Expired())
		}
		if err != nil {
			return err
		}
		return w.post(ctx, job.Reply, messages.ClassExport(job.ID, job.Part, part))
	}
	parts, err := exportParts(discord.MaxFileBytes, func(to io.Writer) (int, error) { return guild.Export(ctx, to) })
	if err == nil && len(parts) > 1 {
		err = guild.SaveExport(ctx, job.InteractionID, parts)
	}
	if err != nil {
		return err
	}
	return w.post(ctx, job.Reply, messages.ClassExport(job.InteractionID, 0, parts[0]))
}

// exportParts leaves an export as plain text if that fits in a file, else compresses it, and splits that if it must.
func exportParts(limit int, write func(io.Writer) (records int, err error)) ([]store.ExportPart, error) {
	const name = "class.jsonl"
	var packed bytes.Buffer
	packer, plain := gzip.NewWriter(&packed), &boundedBuffer{room: limit}
	records, err := write(io.MultiWriter(packer, plain))
	if err = errors.Join(err, packer.Close()); err != nil {
		return nil, err
	}
	if plain.room >= 0 {
		return []store.ExportPart{{File: discord.File{Name: name, Data: plain.data}, Of: 1, Records: records}}, nil
	}
	var parts []store.ExportPart
	chunks, sum := slices.Collect(slices.Chunk(packed.Bytes(), limit)), sha256.Sum256(packed.Bytes())
	for i, chunk := range chunks {
		file := discord.File{Name: name + ".gz", Data: chunk}
		if len(chunks) > 1 {
			// The checksum keeps the parts of two exports from being joined.
			file.Name = fmt.Sprintf("class-%x.jsonl.gz.%03d", sum[:3], i+1)
		}
		parts = append(parts, store.ExportPart{File: file, Of: len(chunks), Records: records})
	}
	return parts, nil
}

// boundedBuffer stops keeping what it is given once its room is below zero.
type boundedBuffer struct {
	data []byte
	room int
}

func (b *boundedBuffer) Write(p []byte) (int, error) {
	if b.room -= len(p); b.room >= 0 {
		b.data = append(b.data, p...)
	}
	return len(p), nil
}
