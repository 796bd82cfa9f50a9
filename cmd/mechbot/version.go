package main

import (
	"fmt"
	"maps"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"

	"mechbot/internal/classroom/store"
	"mechbot/internal/present/messages"
	"mechbot/internal/redis/jobs"
	"mechbot/internal/redis/redisdb"
	"mechbot/internal/redis/snapshot"
)

type versionCommand struct{}

func (versionCommand) Run(p process) error {
	versions := jobs.Versions()
	var kinds []string
	for _, name := range slices.Sorted(maps.Keys(versions)) {
		kinds = append(kinds, fmt.Sprint(name, " ", versions[name]))
	}
	_, err := fmt.Fprintf(p.out, `mechbot %s, %s %s/%s
Format versions:
  class data: %s
  backups: %d
  data folder: %d
  buttons: %s
  jobs: %s
`, release(), runtime.Version(), runtime.GOOS, runtime.GOARCH, store.Version, snapshot.Version, redisdb.FolderVersion, messages.CustomIDVersion, strings.Join(kinds, ", "))
	return err
}

// release is the module's version and the commit, as Go stamps them into a build from a checkout.
func release() string {
	build, ok := debug.ReadBuildInfo()
	if !ok {
		return "(unknown)"
	}
	for _, setting := range build.Settings {
		if setting.Key == "vcs.revision" {
			return build.Main.Version + " (commit " + setting.Value + ")"
		}
	}
	return build.Main.Version
}
