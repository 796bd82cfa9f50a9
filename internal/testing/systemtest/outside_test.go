//go:build unix

package systemtest

import (
	"bytes"
	"fmt"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"mechbot/internal/testing/proctest"
	"mechbot/internal/testing/redistest"
)

func TestASolverFromAnotherModulePostsItsPicture(t *testing.T) {
	t.Parallel()
	s, dir := newHost(t), t.TempDir()
	root, err := filepath.Abs(repository)
	s.require(err)
	s.require(os.CopyFS(dir, os.DirFS("testdata/outside")))
	s.require(os.WriteFile(filepath.Join(dir, "go.work"), fmt.Appendf(nil, "go 1.26.0\nuse .\nuse %q\n", root), 0o600))
	compile := exec.Command("go", "build", "-o", "outside", ".")
	compile.Dir, compile.Env = dir, append(os.Environ(), "CGO_ENABLED=0", "GOFLAGS=-mod=readonly")
	if output, err := compile.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	proctest.Start(t, []string{"DISCORD_TOKEN=" + s.discord.Token(), "DISCORD_API_URL=" + s.discord.URL(), "REDIS_URL=" + redistest.Start(t)}, filepath.Join(dir, "outside"))
	s.require(s.discord.WaitReady(s.ctx))

	asked, err := s.student(1).Command("/disc d: 2 cm")
	s.require(err)
	reply, err := asked.Reply(s.ctx)
	if s.require(err); !strings.Contains(reply.Content, "314.2 mm²") || len(reply.Files) != 1 {
		t.Fatalf("%d pictures with: %s", len(reply.Files), reply.Text())
	}
	picture, err := png.Decode(bytes.NewReader(reply.Files[0].Data))
	s.require(err)
	if red, _, blue, _ := picture.At(picture.Bounds().Dx()/2, picture.Bounds().Dy()/2).RGBA(); blue < 2*red {
		t.Error("the middle of the picture is not the blue disc")
	}
}
