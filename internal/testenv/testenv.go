// Package testenv finds the outside tools that some tests need.
package testenv

import (
	"os"
	"os/exec"
	"testing"
)

// Tool returns the path of a program. Without it the test is skipped, or fails
// if MICROC_REQUIRE_TOOLS is set, as it is in continuous integration.
func Tool(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		if os.Getenv("MICROC_REQUIRE_TOOLS") != "" {
			t.Fatalf("%s is not installed, and MICROC_REQUIRE_TOOLS is set", name)
		}
		t.Skipf("skipped because %s is not installed", name)
	}
	return path
}
