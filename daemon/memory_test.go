package daemon

import (
	"runtime"
	"runtime/debug"
	"strings"
	"testing"
)

func TestTheMemorySettingIsTheLimitUntilTheHeapOutgrowsIt(t *testing.T) {
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(-1))
	runtime.GC()
	d := launch(t, t.TempDir(), "memory = '2000MB'")
	eventually(t, "the limit was set", func() bool { return debug.SetMemoryLimit(-1) == (1900-128)<<20 })
	needed := make([]byte, 2000<<20) // never touched, so it takes no real memory
	runtime.GC()
	eventually(t, "the limit was raised", func() bool {
		isLogged := strings.Contains(d.logged.String(), "need more than the memory setting")
		return isLogged && debug.SetMemoryLimit(-1) > int64(len(needed))
	})
	d.stop()
	runtime.KeepAlive(needed)
}
