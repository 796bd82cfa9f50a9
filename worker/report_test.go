package worker

import (
	"fmt"
	"slices"
	"testing"

	"mechbot/internal/classroom/store"
	"mechbot/internal/discord"
	"mechbot/internal/present/messages"
)

func TestFilesArePackedWithinDiscordsLimits(t *testing.T) {
	t.Parallel()
	const most = discord.MaxFileBytes
	data := make([]byte, most+1)
	var files []discord.File
	for i, size := range append([]int{1, most + 1, most, most, most}, slices.Repeat([]int{1}, 12)...) {
		files = append(files, discord.File{Name: fmt.Sprint("f", i), Data: data[:size]})
	}
	parts, tooLarge := pack(files)
	if !slices.Equal(tooLarge, []string{"f1"}) || len(slices.Concat(parts...)) != len(files)-1 {
		t.Errorf("left out %v and packed %d of %d", tooLarge, len(slices.Concat(parts...)), len(files))
	}
	for n, part := range parts {
		m := messages.Report("1", store.Report{Summary: "s", Parts: len(parts)}, n, part)
		if err, leadsOn := m.Validate(), len(m.Components) > 0; err != nil || leadsOn != (n+1 < len(parts)) {
			t.Errorf("part %d of %d: %v; has a button: %v", n, len(parts), err, leadsOn)
		}
	}
}
