package systemtest

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"mechbot/internal/testing/proctest"
)

func TestSystemdUnitsAreValidAndConfined(t *testing.T) {
	t.Parallel()
	s, dir, analyze := newHost(t), t.TempDir(), proctest.Tool(t, "systemd-analyze")
	s.succeed(os.CopyFS(dir, os.DirFS(filepath.Join(repository, "deploy/systemd"))))
	for _, name := range []string{"mechbot-bot.service", "mechbot-worker@.service", "mechbot-serve.service"} {
		unit, text := filepath.Join(dir, name), s.projectFile("deploy/systemd/"+name)
		s.succeed(os.WriteFile(unit, []byte(strings.ReplaceAll(text, "/usr/local/bin/mechbot", binary(t))), 0o600))
		unit = strings.Replace(unit, "@", "@1", 1)

		// A misspelt setting is only a warning to systemd.
		verify := proctest.Start(t, nil, analyze, "verify", "--man=no", unit)
		if s.wantExit(verify, 0); strings.Contains(verify.Output(), "mechbot") {
			t.Errorf("%s:\n%s", name, verify.Output())
		}
		// An exposure of 2.0 out of 10; a unit without the shared settings scores over 9.
		s.wantExit(proctest.Start(t, nil, analyze, "security", "--offline=true", "--threshold=20", unit), 0)
	}
}
